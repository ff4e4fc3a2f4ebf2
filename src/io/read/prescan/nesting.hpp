#pragma once

#include "io/read/prescan/limit_scanner.hpp"

/// For each format that nests, a scan that tracks the depth of its brackets. Each must recognise strings and
/// comments exactly as its reader does, or a good file could be refused.
namespace strata::io {

void scanDot(LimitScanner& scan);
void scanGml(LimitScanner& scan);
void scanJson(LimitScanner& scan);
void scanTlp(LimitScanner& scan);
void scanXml(LimitScanner& scan);

}  // namespace strata::io
