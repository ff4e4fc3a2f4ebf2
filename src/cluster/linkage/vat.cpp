#include "cluster/linkage/vat.hpp"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <limits>

#include "cluster/embedding/sample.hpp"

namespace strata {

Vat computeVat(const Embedding& points, std::uint32_t mostRows) {
    const std::size_t rows = std::min<std::size_t>(points.size(), mostRows);
    Vat vat;
    for (const std::uint32_t index : evenSample(size32(points), static_cast<std::uint32_t>(rows)))
        vat.order.emplace_back(index);
    const auto distance = [&](std::size_t a, std::size_t b) {
        return glm::distance(points[vat.order[a]], points[vat.order[b]]);
    };

    double longest = 0;
    std::size_t next = 0;
    for (std::size_t a = 0; a < rows; ++a) {
        for (std::size_t b = a + 1; b < rows; ++b) {
            if (distance(a, b) <= longest) continue;
            longest = distance(a, b);
            next = a;
        }
    }

    std::vector<double> toTree(rows, std::numeric_limits<double>::infinity());
    for (std::size_t row = 0; row < rows; ++row) {
        std::swap(vat.order[row], vat.order[next]);
        std::swap(toTree[row], toTree[next]);
        next = row + 1;
        for (std::size_t other = row + 1; other < rows; ++other) {
            toTree[other] = std::min(toTree[other], distance(row, other));
            if (toTree[other] < toTree[next]) next = other;
        }
    }

    const double scale = longest > 0 ? 255 / longest : 0;
    vat.distances.reserve(rows * rows);
    for (std::size_t a = 0; a < rows; ++a) {
        for (std::size_t b = 0; b < rows; ++b)
            vat.distances.push_back(static_cast<std::uint8_t>(std::lround(distance(a, b) * scale)));
    }
    return vat;
}

}  // namespace strata
