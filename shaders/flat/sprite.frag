// Premultiplied. This covers most of the pixels on the software path, so it does no more than it must.
uniform sampler2D image;

flat in vec4 paint;
LINEAR in vec2 place;
out vec4 fragment;

void main() {
    fragment = paint * texture(image, place);
}
