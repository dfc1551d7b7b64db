// The kinds of key that steps are described with. `fallback` is a default as YAML, or one of the
// two constants.
#pragma once

#include <marble3d/catalog.h>

#include <string_view>

namespace marble3d::key {

using Text = std::string_view;
using Kind = KeyInfo::Kind;

constexpr Text kRequired = "required";
constexpr Text kOptional = "optional";

KeyInfo of(Kind kind, Text name, Text fallback, Text help);

KeyInfo between(double min, double max, Text name, Text fallback, Text help);
/// From 0 to 1.
KeyInfo fraction(Text name, Text fallback, Text help);
KeyInfo positive(Text name, Text fallback, Text help);
/// From 1 to `max`.
KeyInfo count(std::size_t max, Text name, Text fallback, Text help);
KeyInfo angle(Text name, Text fallback, Text help);
/// A positive length.
KeyInfo length(Text name, Text fallback, Text help);
/// One positive length, or a list of them.
KeyInfo lengths(Text name, Text fallback, Text help);
/// A length of either sign.
KeyInfo distance(Text name, Text fallback, Text help);
KeyInfo point(Text name, Text fallback, Text help);
KeyInfo direction(Text name, Text fallback, Text help);
KeyInfo choice(std::vector<std::string> choices, Text name, Text fallback, Text help);
/// A list of inks in which `none` leaves a gap.
KeyInfo inksWithGaps(Text name, Text fallback, Text help);

// The same key, which applies only with or without another, or for some of another's choices.
KeyInfo onlyWith(Text other, KeyInfo key);
KeyInfo onlyWithout(Text other, KeyInfo key);
KeyInfo onlyIf(Text other, std::vector<std::string> choices, KeyInfo key);

/// Several lists of keys, one after another.
std::vector<KeyInfo> joined(std::initializer_list<std::vector<KeyInfo>> lists);

// Keys that many steps share.
KeyInfo center();
KeyInfo ink();
KeyInfo strength();

/// For people: "a length above 0", "a number from 0 to 1".
std::string describeValues(const KeyInfo& key);
/// For people: "with 'path'", "if 'shape' is flat or cylinder".
std::string describeCondition(const KeyCondition& condition);

}  // namespace marble3d::key
