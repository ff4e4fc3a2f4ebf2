flat in vec4 paint;
// The distance from the middle of the line, and half its width.
in vec2 profile;
// Counts dashes along the line; 0 for a solid one.
in float phase;
out vec4 fragment;

void main() {
    float coverage = clamp(profile.y + 0.5 - abs(profile.x), 0.0, min(2.0 * profile.y, 1.0));
    fragment = paint * (coverage * step(fract(phase), kDashShare));
}
