// Premultiplied. A mask is swizzled to give its coverage in every channel.
uniform sampler2D image;

flat in vec4 paint;
noperspective in vec2 place;
out vec4 fragment;

void main() {
    fragment = paint * texture(image, place);
}
