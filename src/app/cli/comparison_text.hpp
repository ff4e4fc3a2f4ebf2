#pragma once

#include <string>

#include "pipeline/compare/scores.hpp"

namespace strata {

/// What `strata compare` prints: a table, or one line of JSON.
std::string comparisonText(const Scores& scores, const Reference& reference, bool json);

}  // namespace strata
