// Coverage, in the red channel.
uniform sampler2D image;

flat in vec4 paint;
LINEAR in vec2 place;
out vec4 fragment;

void main() {
    fragment = paint * texture(image, place).r;
}
