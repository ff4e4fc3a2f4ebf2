#include "cluster/embedding/scaling.hpp"

#include <Spectra/SymEigsSolver.h>

#include <Eigen/Core>
#include <array>
#include <cmath>

#include "base/parallel.hpp"
#include "base/random.hpp"

namespace strata {
namespace {

struct Eigenpair {
    double value = 0;
    Eigen::VectorXd vector;
};

/// Multiplies by a symmetric matrix plus a multiple of the identity, in the shape that Spectra asks for.
struct ShiftedProduct {
    using Scalar = double;

    const Eigen::MatrixXd& matrix;
    double shift;
    const Progress& progress;

    [[nodiscard]] Eigen::Index rows() const { return matrix.rows(); }
    void perform_op(const double* in, double* out) const {
        progress.throwIfCancelled();
        const Eigen::Map<const Eigen::VectorXd> x(in, rows());
        for (Eigen::Index at = 0; at < rows(); ++at) out[at] = matrix.col(at).dot(x) + shift * in[at];
    }
};

/// The two largest eigenvalues of a symmetric matrix of two rows or more, with their vectors. They are found
/// one at a time, since one Lanczos run sees only one direction of a repeated eigenvalue, such as a ring has.
std::array<Eigenpair, 2> leadingEigenpairs(Eigen::MatrixXd matrix, const Progress& progress) {
    const Eigen::Index size = matrix.rows();
    std::array<Eigenpair, 2> pairs{{{0, Eigen::VectorXd::Zero(size)}, {0, Eigen::VectorXd::Zero(size)}}};
    const double scale = matrix.norm();
    if (scale == 0) return pairs;
    matrix /= scale;

    Random random(1);
    for (Eigenpair& pair : pairs) {
        // Spectra measures error against the eigenvalue, so the shift keeps that away from zero.
        ShiftedProduct product{matrix, 2, progress};
        Spectra::SymEigsSolver<ShiftedProduct> solver(product, 1, std::min<Eigen::Index>(size, 24));
        Eigen::VectorXd start(size);
        for (double& value : start) value = random.unit() - 0.5;
        solver.init(start.data());
        // Where eigenvalues crowd, any vector among them is as good, so a looser tolerance will do.
        for (const double tolerance : {1e-12, 1e-6, 1.0}) {
            if (solver.compute(Spectra::SortRule::LargestAlge, 12, tolerance) > 0) break;
            solver.init(start.data());
        }
        if (solver.info() != Spectra::CompInfo::Successful) break;
        const double value = solver.eigenvalues()[0] - product.shift;
        if (!(value > 1e-12)) break;
        pair = {value * scale, solver.eigenvectors().col(0)};
        for (Eigen::Index at = 0; at < size; ++at) matrix.col(at) -= value * pair.vector[at] * pair.vector;
    }
    return pairs;
}

/// Column c holds the squared distances from `sourceOf(c)`, with the means of rows and columns taken out.
template <class Matrix, class SourceOf>
Matrix centredSquares(std::uint32_t count, std::size_t columns, SourceOf sourceOf, const DistanceRows& rows,
                      const Progress& progress) {
    Matrix squares(count, columns);
    const std::size_t batch = std::max<std::size_t>(8, 100'000 / count);
    for (std::size_t first = 0; first < columns; first += batch) {
        progress.report(static_cast<float>(first) / static_cast<float>(columns));
        forEachBlock(std::min(batch, columns - first), batch / 8, [&](std::size_t begin, std::size_t end) {
            for (std::size_t column = first + begin; column < first + end; ++column) {
                progress.throwIfCancelled();
                const std::vector<double> row = rows(sourceOf(column));
                const auto squared = Eigen::Map<const Eigen::ArrayXd>(row.data(), count).square();
                squares.col(static_cast<Eigen::Index>(column)) =
                    ((squared.mean() - squared) / 2).template cast<typename Matrix::Scalar>();
            }
        });
    }
    auto rowMeans = squares.col(0).eval();
    for (Eigen::Index column = 1; column < squares.cols(); ++column) rowMeans += squares.col(column);
    squares.colwise() -= rowMeans / static_cast<typename Matrix::Scalar>(columns);
    return squares;
}

/// The matrix's transpose times itself, summed over blocks of rows in a fixed order.
Eigen::MatrixXd gramMatrix(const Eigen::MatrixXf& tall, const Progress& progress) {
    constexpr std::size_t kRowsPerTask = 16384;
    constexpr std::size_t kRowsInCache = 256;
    const auto rowCount = static_cast<std::size_t>(tall.rows());
    const Eigen::MatrixXd zero = Eigen::MatrixXd::Zero(tall.cols(), tall.cols());
    std::vector<Eigen::MatrixXd> parts((rowCount + kRowsPerTask - 1) / kRowsPerTask, zero);
    forEachBlock(rowCount, kRowsPerTask, [&](std::size_t begin, std::size_t end) {
        Eigen::MatrixXd& part = parts[begin / kRowsPerTask];
        for (std::size_t first = begin; first < end; first += kRowsInCache) {
            progress.throwIfCancelled();
            const Eigen::MatrixXf block =
                tall.middleRows(static_cast<Eigen::Index>(first),
                                static_cast<Eigen::Index>(std::min(kRowsInCache, end - first)));
            for (Eigen::Index a = 0; a < tall.cols(); ++a) {
                for (Eigen::Index b = a; b < tall.cols(); ++b) part(b, a) += block.col(a).dot(block.col(b));
            }
        }
    });
    Eigen::MatrixXd sum = zero;
    for (const Eigen::MatrixXd& part : parts) sum += part;
    return sum.selfadjointView<Eigen::Lower>();
}

}  // namespace

std::vector<glm::dvec2> classicalScaling(std::uint32_t count, const DistanceRows& rows,
                                         const Progress& progress) {
    std::vector<glm::dvec2> points(count, glm::dvec2(0));
    if (count < 2) return points;
    const auto itself = [](std::size_t column) { return static_cast<Vertex>(column); };
    const auto pairs =
        leadingEigenpairs(centredSquares<Eigen::MatrixXd>(count, count, itself, rows, progress), progress);
    for (int axis = 0; axis < 2; ++axis) {
        for (Vertex v = 0; v < count; ++v)
            points[v][axis] = std::sqrt(pairs[axis].value) * pairs[axis].vector[v];
    }
    return points;
}

std::vector<glm::dvec2> pivotScaling(std::uint32_t count, std::span<const Vertex> pivots,
                                     const DistanceRows& rows, const Progress& progress) {
    const auto pivot = [&](std::size_t column) { return pivots[column]; };
    auto squares = centredSquares<Eigen::MatrixXf>(count, pivots.size(), pivot, rows, progress);
    // The squares of squares along a long path would overflow a float.
    squares /= std::max(squares.cwiseAbs().maxCoeff(), 1.0F);
    const auto pairs = leadingEigenpairs(gramMatrix(squares, progress), progress);

    std::vector<glm::dvec2> points(count, glm::dvec2(0));
    for (int axis = 0; axis < 2 && pairs[axis].value > 0; ++axis) {
        // The product is as long as the singular value, and classical scaling wants the root of that.
        const Eigen::VectorXd weights = pairs[axis].vector / std::pow(pairs[axis].value, 0.25);
        for (Eigen::Index column = 0; column < squares.cols(); ++column) {
            for (Vertex v = 0; v < count; ++v) points[v][axis] += weights[column] * squares(v, column);
        }
    }
    return points;
}

}  // namespace strata
