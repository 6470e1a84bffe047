#pragma once

#include <gtest/gtest.h>

#include "scan/vector_scan.hpp"

namespace test {

// A fixture that runs each test once for every vector target that this processor has.
class OnEveryTarget : public testing::TestWithParam<const skf::scan::Target*> {
 public:
  static auto targets() { return testing::ValuesIn(skf::scan::supported_targets()); }
  static std::string name(const testing::TestParamInfo<ParamType>& target) {
    return target.param->name;
  }

 protected:
  void SetUp() override { skf::scan::set_active_target(*GetParam()); }
  void TearDown() override { skf::scan::set_active_target(usual_); }

 private:
  const skf::scan::Target& usual_ = skf::scan::active_target();
};

}  // namespace test
