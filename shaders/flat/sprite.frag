// Premultiplied colours or, if `isMask` is 1, coverage in the red channel.
uniform sampler2D image;
uniform float isMask;

flat in vec4 paint;
in vec2 place;
out vec4 fragment;

void main() {
    vec4 texel = texture(image, place);
    fragment = paint * (isMask > 0.0 ? texel.rrrr : vec4(greyed(texel.rgb), texel.a));
}
