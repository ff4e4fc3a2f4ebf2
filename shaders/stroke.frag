flat in vec4 paint;
noperspective in vec2 acrossAndHalfWidth;
out vec4 fragment;

void main() {
    fragment = paint * clamp(acrossAndHalfWidth.y + 0.5 - abs(acrossAndHalfWidth.x), 0.0, 1.0);
}
