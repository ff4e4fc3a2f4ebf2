// A rectangle of a texture, drawn to a rectangle of the target's pixels.
layout(location = 0) in vec4 onTarget;
layout(location = 1) in vec4 onTexture;
layout(location = 2) in vec4 color;

flat out vec4 paint;
LINEAR out vec2 place;

void main() {
    vec2 corner = quadCorner(gl_VertexID);
    paint = premultiplied(color);
    place = mix(onTexture.xy, onTexture.zw, corner);
    gl_Position = toClipSpace(mix(onTarget.xy, onTarget.zw, corner));
}
