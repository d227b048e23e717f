#include <gtest/gtest.h>
#include <numeric>

TEST(Gcd, OfZero) { EXPECT_EQ(std::gcd(0, 7), 7); }
TEST(Gcd, OfCoprimes) { EXPECT_EQ(std::gcd(8, 9), 1); }

class Multiples : public testing::TestWithParam<int> {};
TEST_P(Multiples, ShareTheirFactor) { EXPECT_EQ(std::gcd(2 * GetParam(), 3 * GetParam()), GetParam()); }
INSTANTIATE_TEST_SUITE_P(Small, Multiples, testing::Values(1, 5, 12));

template <typename Integer> class Lcm : public testing::Test {};
using Integers = testing::Types<int, long>;
TYPED_TEST_SUITE(Lcm, Integers);
TYPED_TEST(Lcm, OfCoprimesIsTheirProduct) { EXPECT_EQ(std::lcm(TypeParam{4}, TypeParam{9}), 36); }
