flat in vec4 paint;
noperspective in vec2 acrossAndHalfWidth;
out vec4 fragment;

void main() {
    float halfWidth = acrossAndHalfWidth.y;
    fragment = paint * clamp(halfWidth + 0.5 - abs(acrossAndHalfWidth.x), 0.0, min(2.0 * halfWidth, 1.0));
}
