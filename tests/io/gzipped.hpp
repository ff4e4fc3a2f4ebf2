#pragma once

#include <zlib.h>

#include <string>

#include "graph/ids.hpp"

namespace strata::test {

inline std::string gzipped(std::string text) {
    z_stream stream{};
    deflateInit2(&stream, 9, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
    std::string packed(deflateBound(&stream, text.size()), '\0');
    stream.next_in = reinterpret_cast<Bytef*>(text.data());
    stream.avail_in = size32(text);
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = size32(packed);
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

}  // namespace strata::test
