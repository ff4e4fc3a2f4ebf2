#pragma once

/// The sizes, opacities and durations of the picture. Colours are in theme.hpp.
///
/// Sizes are in logical pixels unless a comment says "map units", in which a plane has a radius of about 1.
namespace strata::style {

// Durations, in seconds.
inline constexpr float kLabelFadeSeconds = 0.18F;
inline constexpr float kDimmingSeconds = 0.25F;

// How much everything else dims, from 0 to 1.
inline constexpr float kDimmingForMatches = 0.8F;
inline constexpr float kDimmingForHover = 0.72F;
inline constexpr float kDimmingForFocus = 0.5F;

// Shades of a hue, from -1 (the plane's colour) to 1 (the text's colour).
inline constexpr float kSiblingShadeSpread = 0.3F;
/// The share of that spread which each further level loses.
inline constexpr float kSiblingShadeDecay = 0.55F;
inline constexpr float kLowDegreeShade = -0.4F;
inline constexpr float kDegreeShadeRange = 0.95F;
inline constexpr float kLooseClusterShade = -0.5F;
inline constexpr float kLowLevelShade = -0.2F;
inline constexpr float kLevelShadeRange = 0.55F;

// The radius of a node, as a share of the distance to its neighbours.
inline constexpr float kNodeLeastRadius = 0.1F;
inline constexpr float kNodeRadiusRange = 0.42F;
/// That distance counts up to this many map units, and by the second figure more in a tiny graph.
inline constexpr float kNodeWidestSpacing = 0.08F;
inline constexpr float kTinyGraphExtraSpacing = 0.12F;

// The radius of a cluster's mark.
/// In map units, for a cluster that holds the whole graph.
inline constexpr float kClusterRadius = 0.066F;
inline constexpr float kClusterRadiusExponent = 0.4F;
/// As a share of the width of its region.
inline constexpr float kClusterLargestRadius = 0.4F;
inline constexpr float kPieEnlargement = 1.7F;
inline constexpr float kCutRingOpacity = 0.55F;

// The link bars of an enclosure, as shares of the parent's side and of the shared border.
inline constexpr float kLinkBarWidest = 0.07F;
inline constexpr float kLinkBarLongest = 0.05F;
inline constexpr float kLinkBarBorderShare = 0.6F;

// Labels.
inline constexpr float kLabelHaloOpacity = 0.85F;
/// The share of a plane that its labels may cover, and the least area in square pixels.
inline constexpr float kLabelAreaShare = 0.3F;
inline constexpr float kLabelLeastArea = 6000;
/// Labels avoid marks of this radius or more.
inline constexpr float kLabelAvoidedRadius = 5.5F;

// Captions and the legend.
inline constexpr float kHeadingFontSize = 13;
inline constexpr float kNoteFontSize = 12;
inline constexpr float kSmallFontSize = 11;
inline constexpr float kCaptionLineHeight = 17;
inline constexpr float kCaptionTitleOpacity = 0.9F;
inline constexpr float kCaptionBackdropOpacity = 0.8F;
inline constexpr float kWindowBorderOpacity = 0.6F;
inline constexpr float kWindowButtonLineWidth = 1.5F;
inline constexpr float kLegendPadding = 10;
inline constexpr float kLegendRowHeight = 18;
inline constexpr float kLegendWordGap = 6;
inline constexpr float kLegendBackdropOpacity = 0.88F;
inline constexpr float kLegendSwatchRadius = 5.5F;
inline constexpr float kThinRingWidth = 1.1F;

// Charts.
inline constexpr float kChartStripWidth = 7;
inline constexpr float kChartNameHeight = 14;
inline constexpr float kChartMarkedOpacity = 0.16F;
inline constexpr float kChartRegionOpacity = 0.35F;
inline constexpr float kChartBorderOpacity = 0.8F;
inline constexpr float kChartDiveOpacity = 0.25F;

}  // namespace strata::style
