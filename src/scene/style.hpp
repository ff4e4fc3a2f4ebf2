#pragma once

/// The sizes, opacities and durations of the picture. Colours are in theme.hpp.
///
/// Sizes are in logical pixels unless a comment says "map units", in which a plane has a radius of about 1.
/// The shaders get these constants too (render/gl/shader_source.cpp), so each must stay on one line.
namespace strata::style {

/// What is fainter than this is not drawn.
inline constexpr float kInvisible = 0.01F;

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

// Marks on the screen.
inline constexpr float kLargestMarkRadius = 46;
/// From this radius a mark is a shaded ball, with a glint at the upper left and a darker rim.
inline constexpr float kBallRadius = 3.2F;
inline constexpr float kGlintLeft = 0.35F;
inline constexpr float kGlintUp = 0.4F;
inline constexpr float kGlintOpacity = 0.38F;
inline constexpr float kRimFrom = 0.65F;
inline constexpr float kRimOpacity = 0.3F;
/// The least radius: a share of the distance between marks where they are dense, and else nearly constant.
inline constexpr float kDenseRadiusShare = 0.38F;
inline constexpr float kLeastRadius = 0.72F;
inline constexpr float kLeastRadiusGrowth = 0.06F;
inline constexpr float kLeastRadiusGrowsUntil = 12;
/// The least radius of marks that are lit or important.
inline constexpr float kSubjectLeastRadius = 4;
inline constexpr float kNeighbourLeastRadius = 1.9F;
inline constexpr float kProminentRadius = 3;
inline constexpr float kRadiusPerRoom = 0.03F;
/// Marks are thinned to one in so many square pixels, unless one of them has this much room.
inline constexpr float kAreaPerDenseMark = 0.3F;
inline constexpr float kImportantRoom = 25;
/// Marks that are nearer to each other than this are scattered, by so many times their spacing.
inline constexpr float kScatterUntil = 4.5F;
inline constexpr float kScatterFadeLength = 1.8F;
inline constexpr float kScatterWidth = 1;
/// In a transition, a mark starts from at most so many times its radius.
inline constexpr float kLargestShrinking = 3;

// Rings around marks.
inline constexpr float kRingLeastRadius = 2;
inline constexpr float kRingWidth = 2;
inline constexpr float kTightRingGap = 1;
inline constexpr float kWideRingGap = 2;
inline constexpr float kHoverRingGap = 3.5F;
inline constexpr float kFocusRingGap = 4.5F;
inline constexpr float kSeedRingOpacity = 0.8F;
/// They appear from this width of a seed's cluster, and from this radius of a mark in the cut.
inline constexpr float kSeedRingsFrom = 16;
inline constexpr float kCutRingsFrom = 2.2F;

// Local edges. "From" and "to" are distances between marks, over which something fades in.
inline constexpr float kLocalEdgeClearance = 2.6F;
inline constexpr float kLocalEdgeFadeRatio = 1.7F;
inline constexpr float kLocalEdgeOpacity = 0.27F;
inline constexpr float kLocalEdgeNearGain = 0.23F;
inline constexpr float kLocalEdgeGainFrom = 10;
inline constexpr float kLocalEdgeGainTo = 50;
inline constexpr float kOuterEdgeOpacity = 0.7F;
inline constexpr float kCliqueEdgeOpacity = 0.11F;
inline constexpr float kLongEdgeOpacity = 0.6F;
inline constexpr float kLongEdgesFrom = 18;
inline constexpr float kLongEdgesTo = 45;
inline constexpr float kLocalArrowsFrom = 36;
/// The longest edge within a cluster and between two, in distances between marks. It fades from a share of
/// that.
inline constexpr float kLongestInnerEdge = 16;
inline constexpr float kLongestOuterEdge = 4.5F;
inline constexpr float kEdgeFadesFrom = 0.4F;
/// A plane that is fainter than this shows no edges.
inline constexpr float kEdgesNeedOpacity = 0.25F;
/// A factor for a line that leaves the view.
inline constexpr float kLeavingOpacity = 0.42F;

// Every edge. An "ink" is divided by the square root of a count, so that more lines are fainter or thinner.
inline constexpr float kEveryEdgeInk = 14;
inline constexpr float kEveryEdgeLeastOpacity = 0.035F;
inline constexpr float kEveryEdgeOpacity = 0.4F;

// The heaviest links.
inline constexpr float kHeavyLinkInk = 42;
inline constexpr float kHeavyWidestOfMany = 2.4F;
inline constexpr float kHeavyWidestOfFew = 5.5F;
inline constexpr float kHeavyLeastOpacity = 0.14F;
inline constexpr float kHeavyOpacityRange = 0.3F;
inline constexpr float kHeavyLeastContrast = 0.4F;
inline constexpr float kHeavyLeastRoom = 0.35F;
inline constexpr float kEvenInnerLinkOpacity = 0.5F;
inline constexpr float kEvenOuterLinkOpacity = 0.2F;
inline constexpr float kFewLinksGain = 0.8F;
inline constexpr float kInnerLinkTint = 0.75F;
/// In pixels per map unit.
inline constexpr float kHeavyLinksShrinkBelow = 280;
inline constexpr float kHeavyLinksGrowFrom = 700;
/// So many more than show in full are fading in.
inline constexpr float kHeavyArrivalShare = 0.3F;
inline constexpr float kTopLinkWidth = 5;
inline constexpr float kTopLinkLeastOpacity = 0.12F;
inline constexpr float kTopLinkOpacityRange = 0.25F;

// Bundles. Their ink is multiplied by the square root of the pixels across the plane for each curve.
inline constexpr float kBundleInk = 0.7F;
inline constexpr float kBundleLeastOpacity = 0.03F;
inline constexpr float kBundleOpacity = 0.6F;
/// In heights of the view.
inline constexpr float kBundlesBrightenUntil = 3;
/// For each map unit of length.
inline constexpr float kLongCurveFade = 0.9F;
inline constexpr float kDirectionContrast = 0.6F;
/// Factors for the opacity of a curve with few or many edges, and of ribbons where single edges show too.
inline constexpr float kFaintestRibbon = 0.1F;
inline constexpr float kFaintestCurve = 0.65F;
inline constexpr float kStrongestCurve = 4;
inline constexpr float kNearRibbonOpacity = 0.2F;
inline constexpr float kFarRibbonOpacity = 0.9F;
/// A curve that would be more opaque than this gets wider instead, up to so many times.
inline constexpr float kMostCurveOpacity = 0.9F;
inline constexpr float kMostCurveWidening = 10;
inline constexpr float kRibbonShade = 0.25F;
inline constexpr float kMarksUnderRibbons = 0.4F;
/// Curves lie on top of each other, so they dim more than other things.
inline constexpr float kBundleDimming = 1.7F;
inline constexpr float kDimmedBundleOpacity = 0.08F;
/// How far bundles are drawn to the middle of a ring of clusters.
inline constexpr float kRingBundlePull = 0.5F;
inline constexpr int kMostCurvePieces = 40;
inline constexpr float kCurvePiecesPerRootPixel = 0.55F;

// Links that can be pointed at.
inline constexpr float kLinkPickSlack = 2.5F;
inline constexpr float kLeastPickableOpacity = 0.03F;
inline constexpr float kLitLinkWidth = 3.5F;
inline constexpr float kDimmingForLink = 0.65F;

// The edges of what is lit.
inline constexpr float kLitEdgeInk = 15;
inline constexpr float kLitEdgeLeastOpacity = 0.06F;
inline constexpr float kLitEdgeOpacity = 0.85F;
inline constexpr float kLitHeavyEdgeOpacity = 0.8F;
inline constexpr float kLitEdgeTint = 0.6F;
inline constexpr float kLitEdgeWidth = 1.2F;
inline constexpr float kLitEdgeWidthRange = 4;
inline constexpr float kPathWidth = 3;

// Arrowheads. They fade in with the radius of their target and with the length of their line.
inline constexpr float kArrowLength = 7;
inline constexpr float kArrowWidth = 4;
inline constexpr float kArrowGrowth = 1.5F;
inline constexpr float kArrowTargetFrom = 2.5F;
inline constexpr float kArrowTargetTo = 4.5F;
inline constexpr float kArrowLineFrom = 22;
inline constexpr float kArrowLineTo = 34;

// Between planes.
inline constexpr float kInclusionInk = 2.1F;
inline constexpr float kInclusionLeastOpacity = 0.02F;
inline constexpr float kInclusionOpacity = 0.3F;
inline constexpr float kLitInclusionGain = 3;
inline constexpr float kAncestorLinkWidth = 2.2F;
/// In flight, the inclusion links of marks with this much room show too.
inline constexpr float kPassingLinksFrom = 22;
inline constexpr float kPassingLinksTo = 44;
inline constexpr float kPassingLinkOpacity = 0.2F;
inline constexpr float kWallOpacity = 0.13F;
/// Clusters around the one ahead have fainter walls, up to so many of its sizes away.
inline constexpr float kNeighbourWallOpacity = 0.8F;
inline constexpr float kNeighbourWallReach = 2.6F;
/// As a share of the way to the plane above.
inline constexpr float kWallHeight = 0.8F;
inline constexpr int kWallBands = 8;

// Depth, in distances from the eye to its target.
/// The most that fog takes of an opacity, and how fast it thickens behind the target.
inline constexpr float kDeepestFog = 0.6F;
inline constexpr float kFogPerViewHeight = 0.9F;
/// Inside the stack the planes fade by themselves, and the next one must stay clear.
inline constexpr float kFlightFogShare = 0.35F;
inline constexpr float kLabelFogShare = 0.3F;
inline constexpr float kNearFadeFrom = 0.05F;
inline constexpr float kNearFadeLength = 0.12F;
inline constexpr float kEyeSeparation = 0.03F;
/// In an anaglyph, how much of its colour each eye's picture loses, so that both eyes see every hue.
inline constexpr float kLeftEyeGrey = 1;
inline constexpr float kRightEyeGrey = 0.35F;

// The ground and the regions. The size of a region is the square root of its area.
inline constexpr float kGroundOpacity = 0.88F;
inline constexpr float kGroundBorderOpacity = 0.8F;
inline constexpr float kGroundMargin = 0.025F;
inline constexpr float kSquareGroundMargin = 0.015F;
inline constexpr float kGuideOpacity = 0.45F;
inline constexpr float kLeastGuideGap = 7;
inline constexpr float kLeastTopRegion = 2.5F;
inline constexpr float kLeastInnerRegion = 8;
inline constexpr float kRegionFadeRatio = 2.2F;
inline constexpr float kRegionDimming = 0.8F;
/// As shares of the size.
inline constexpr float kRegionRounding = 0.09F;
inline constexpr float kRectangleRounding = 0.004F;
inline constexpr float kRoundedFrom = 22;
inline constexpr float kTopRegionOpacity = 0.17F;
inline constexpr float kInnerRegionOpacity = 0.07F;
inline constexpr float kInnerRectangleOpacity = 0.13F;
inline constexpr float kInnerFillFrom = 18;
inline constexpr float kInnerFillTo = 40;
inline constexpr float kHugeRegionFade = 0.45F;
inline constexpr float kHugeRegionFrom = 700;
inline constexpr float kHugeRegionTo = 2000;
/// Hulls that cover more of the plane than this are fainter.
inline constexpr float kHullCoverage = 0.7F;

// Borders.
inline constexpr float kTopBorderOpacity = 0.72F;
inline constexpr float kTinyBorderOpacity = 0.2F;
inline constexpr float kFirmBorderFrom = 12;
inline constexpr float kFirmBorderTo = 45;
inline constexpr float kInnerBorderOpacity = 0.34F;
inline constexpr float kDeepBorderOpacity = 0.22F;
inline constexpr float kChosenBorderWidth = 1.6F;
inline constexpr float kChosenBorderShade = 0.45F;
/// Those of a level that could be chance are paler and dashed.
inline constexpr float kChanceBorderOpacity = 0.8F;
inline constexpr float kDashPeriod = 8;
inline constexpr float kDashShare = 0.55F;

// The link bars of an enclosure, as shares of the parent's side and of the shared border.
inline constexpr float kLinkBarWidest = 0.07F;
inline constexpr float kLinkBarLongest = 0.05F;
inline constexpr float kLinkBarBorderShare = 0.6F;

// Link bars on the screen.
inline constexpr float kLeastLinkBar = 1.2F;
inline constexpr float kLinkBarOpacity = 0.55F;
inline constexpr float kCappedBarShade = -0.3F;
inline constexpr float kCappedBarBorder = 1.5F;

// Labels.
inline constexpr float kLabelFontSize = 11.5F;
inline constexpr float kLargeLabelFontSize = 12.5F;
inline constexpr float kTopLabelFontSize = 13.5F;
/// A mark with this much room gets a label, and with the second figure a large one.
inline constexpr float kRoomPerLabel = 88;
inline constexpr float kLargeLabelRoom = 200;
/// Factors for that room.
inline constexpr float kFewLabelsGain = 1.2F;
inline constexpr float kNeighbourMerit = 3;
inline constexpr float kMemberMerit = 1.4F;
inline constexpr float kLeftoverMerit = 0.4F;
/// A region is named if it holds this share of the nodes, and is neither tiny nor as high as the view.
inline constexpr float kNamedRegionShare = 0.005F;
inline constexpr float kNamedLeftoverShare = 0.07F;
inline constexpr float kNamedRegionLeastSide = 45;
inline constexpr float kNamedRegionViewShare = 0.8F;
inline constexpr float kRegionNameShade = 0.55F;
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
inline constexpr float kCaptionPadding = 5;
/// From a caption to the edge of the view, and to its plane. With less than the least gap it is set narrower.
inline constexpr float kCaptionMargin = 10;
inline constexpr float kCaptionGap = 26;
inline constexpr float kCaptionLeastGap = 6;
/// Its place in the corner of the view, and lower down under the breadcrumb of a dive.
inline constexpr float kCornerCaptionLeft = 15;
inline constexpr float kCornerCaptionTop = 9;
inline constexpr float kCornerCaptionTopInDive = 54;
/// A caption or a note that would cover the legend rises to this gap above it, and a caption at most so far.
inline constexpr float kGapAboveLegend = 3;
inline constexpr float kCaptionLargestRise = 80;
inline constexpr float kOmissionNoteRight = 12;
inline constexpr float kOmissionNoteBottom = 7;
/// From the number of an outline's guide to the edge of the view, and to other text.
inline constexpr float kGuideNumberMargin = 12;
inline constexpr float kGuideNumberGap = 7;
inline constexpr float kLegendPadding = 10;
inline constexpr float kLegendRowHeight = 18;
inline constexpr float kLegendWordGap = 6;
inline constexpr float kLegendBackdropOpacity = 0.88F;
inline constexpr float kLegendLargestDisc = 1.6F;
inline constexpr float kLegendSwatchRadius = 5.5F;
inline constexpr float kThinRingWidth = 1.1F;

// The frames of the windows view.
inline constexpr float kWindowBorderOpacity = 0.6F;
inline constexpr float kWindowButtonLineWidth = 1.5F;
/// Half the width of the cross that closes a window, and of the sign that shrinks it.
inline constexpr float kWindowCrossArm = 4;
inline constexpr float kWindowShrinkArm = 5;
/// From the corner to the two ends of the line that resizes it.
inline constexpr float kWindowGripNear = 3;
inline constexpr float kWindowGripFar = 11;
inline constexpr float kWindowTitleIndent = 10;
inline constexpr float kWindowTitleGap = 4;
/// The mean width of a letter, to estimate how many fit.
inline constexpr float kWindowTitleLetterWidth = 6.4F;

// Charts.
inline constexpr float kChartStripWidth = 7;
/// Between a plot and its strip of colours, and between a plot and its axis or border.
inline constexpr float kChartStripGap = 2;
inline constexpr float kChartPadding = 4;
inline constexpr float kChartTopMargin = 8;
inline constexpr float kChartBoldLineWidth = 2;
inline constexpr float kChartTickLength = 3;
inline constexpr float kChartLeastTickSpacing = 22;
/// Left and right of the plot of modularity.
inline constexpr float kChartModularityGap = 10;
inline constexpr float kChartModularityMargin = 6;
/// From the cut line up to its label, and the room that the label needs.
inline constexpr float kChartCutLabelGap = 3;
inline constexpr float kChartCutLabelHeight = 15;
/// A narrower branch is drawn as one wedge.
inline constexpr float kChartLeastBranchWidth = 5;
inline constexpr float kChartPickSlack = 3;
/// A name under the leaves: the least room for one, the gap to the next, and the mean width of a letter.
inline constexpr float kChartLeastNameWidth = 38;
inline constexpr float kChartNameGap = 12;
inline constexpr float kChartLetterWidth = 6.2F;
inline constexpr float kChartLeastDotRadius = 2;
/// In square pixels, for the regions of the context view.
inline constexpr float kContextLeastTopArea = 2;
inline constexpr float kContextLeastInnerArea = 20;
/// The ring that marks the eye, or a dived cluster that is narrower than the second figure.
inline constexpr float kContextRingRadius = 7;
inline constexpr float kContextRingedBelow = 8;
inline constexpr float kChartAxisWidth = 40;
inline constexpr float kChartModularityWidth = 96;
inline constexpr float kChartNameHeight = 14;
inline constexpr float kChartMarkedOpacity = 0.16F;
inline constexpr float kChartRegionOpacity = 0.35F;
inline constexpr float kChartBorderOpacity = 0.8F;
inline constexpr float kChartDiveOpacity = 0.25F;

}  // namespace strata::style
