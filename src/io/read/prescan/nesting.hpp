#pragma once

#include "io/read/prescan/skim.hpp"

/// For each format that nests, a way to follow its brackets to the end of a file. Each tells strings and
/// comments as its reader does, or a good file could be refused.
namespace strata::io {

void followDot(Skim& skim);
void followGml(Skim& skim);
void followJson(Skim& skim);
void followTlp(Skim& skim);
void followXml(Skim& skim);

}  // namespace strata::io
