// Deals strings into Teddy's buckets, and chooses the look-ups that reject most.
#pragma once

#include "scan/prefix_filter.hpp"

namespace skf::scan {

// Returns a guess at the share of positions that pass.
template <class Unit>
float choose_teddy(std::span<const Prefix<Unit>> prefixes, Teddy& teddy);

}  // namespace skf::scan
