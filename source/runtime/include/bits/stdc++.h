// A fallback for GCC's header of this name, which includes all the others, for standard libraries that lack it.
#pragma once
#define _LIBCPP_ENABLE_CXX17_REMOVED_RANDOM_SHUFFLE
#include <cassert>
#include <cctype>
#include <cerrno>
#include <cfloat>
#include <climits>
#include <clocale>
#include <cmath>
#include <csetjmp>
#include <csignal>
#include <cstdarg>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <cwchar>
#include <cwctype>
#include <algorithm>
#include <bitset>
#include <complex>
#include <deque>
#include <exception>
#include <fstream>
#include <functional>
#include <iomanip>
#include <iostream>
#include <iterator>
#include <limits>
#include <list>
#include <locale>
#include <map>
#include <memory>
#include <new>
#include <numeric>
#include <queue>
#include <set>
#include <sstream>
#include <stack>
#include <stdexcept>
#include <string>
#include <typeinfo>
#include <utility>
#include <valarray>
#include <vector>

#if __cplusplus >= 201103L
#include <array>
#include <atomic>
#include <cfenv>
#include <chrono>
#include <cinttypes>
#include <condition_variable>
#include <cstdint>
#include <forward_list>
#include <future>
#include <mutex>
#include <random>
#include <ratio>
#include <regex>
#include <system_error>
#include <thread>
#include <tuple>
#include <type_traits>
#include <typeindex>
#include <unordered_map>
#include <unordered_set>
#endif

#if __cplusplus >= 201703L
#include <any>
#include <charconv>
#include <filesystem>
#include <optional>
#include <shared_mutex>
#include <string_view>
#include <variant>
#endif

#if __cplusplus >= 202002L
#include <bit>
#include <concepts>
#include <numbers>
#include <ranges>
#include <span>
#endif

#if __cplusplus >= 202002L && __has_include(<format>)
#include <format>
#endif

// Contest code calls these two internal functions of GCC's library. libc++ has no __lg, and __gcd for unsigned types.
#ifdef _LIBCPP_VERSION
namespace std {
inline long long __gcd(long long a, long long b) { return b == 0 ? a : __gcd(b, a % b); }
inline long __gcd(long a, long b) { return b == 0 ? a : __gcd(b, a % b); }
inline int __gcd(int a, int b) { return b == 0 ? a : __gcd(b, a % b); }
template <class Integer> _LIBCPP_CONSTEXPR Integer __lg(Integer value) { return 63 - __builtin_clzll(value); }
}
#endif
