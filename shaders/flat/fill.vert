layout(location = 0) in vec2 position;
layout(location = 1) in vec4 color;

flat out vec4 paint;

void main() {
    paint = premultiplied(color);
    gl_Position = toClipSpace(toPixels(position));
}
