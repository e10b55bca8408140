// Draws discs and thin lines. A page may have only a few WebGL contexts, so all views
// share one, and copy from it to canvases of their own.

const VERTEX_SHADER = `
  attribute vec2 place; attribute vec4 color; attribute float share;
  uniform vec2 center, scale, radii; uniform float ink;
  varying vec4 paint; varying float radius;
  void main() {
    gl_Position = vec4((place - center) * scale, 0, 1);
    radius = sqrt(mix(radii.x * radii.x, radii.y * radii.y, share));
    gl_PointSize = 2. * radius + 3.;
    paint = vec4(color.rgb, min(1., color.a * ink));
  }`;
const LINE_SHADER = `
  precision mediump float; varying vec4 paint;
  void main() { gl_FragColor = vec4(paint.rgb * paint.a, paint.a); }`;
const DISC_SHADER = `
  precision mediump float; varying vec4 paint; varying float radius; uniform vec3 paper;
  void main() {
    float outside = length(gl_PointCoord - .5) * (2. * radius + 3.) - radius;
    float rim = clamp(radius / 3. - .6, 0., .9), cover = paint.a * clamp(.5 + rim - outside, 0., 1.);
    gl_FragColor = vec4(mix(paint.rgb, paper, rim * clamp(outside + .5, 0., 1.)) * cover, cover);
  }`;

function webgl() {
  let shared = window.edgewiseWebGL;
  if (shared && !shared.gl.isContextLost()) return shared;
  const gl = document.createElement("canvas").getContext("webgl", { depth: false });
  if (!gl) throw new Error("this browser has no WebGL");
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  const link = (fragment) => {
    const program = gl.createProgram();
    for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, fragment]]) {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    ["place", "color", "share"].forEach((name, i) => gl.bindAttribLocation(program, i, name));
    gl.linkProgram(program);
    return program;
  };
  const pass = (fragment, mode) => ({ program: link(fragment), mode, buffers: [0, 1, 2].map(() => gl.createBuffer()) });
  return (window.edgewiseWebGL = { gl, lines: pass(LINE_SHADER, gl.LINES), discs: pass(DISC_SHADER, gl.POINTS) });
}

// drawMesh draws "lines" or "discs" on a 2D context. A mesh has xy, rgba, and for discs
// the share that each has of the area between the two radii.
function drawMesh(context, kind, mesh, camera, { ink = 1, radii = [0, 0], paper }) {
  if (!mesh.xy.length) return;
  const { gl, [kind]: pass } = webgl();
  const { width, height } = context.canvas;
  if (gl.canvas.width != width || gl.canvas.height != height) Object.assign(gl.canvas, { width, height });
  gl.viewport(0, 0, width, height);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.useProgram(pass.program);
  [[mesh.xy, 2, gl.FLOAT], [mesh.rgba, 4, gl.UNSIGNED_BYTE], [mesh.shares, 1, gl.FLOAT]].forEach(([array, size, type], i) => {
    if (!array) return gl.disableVertexAttribArray(i);
    gl.bindBuffer(gl.ARRAY_BUFFER, pass.buffers[i]);
    if (pass.mesh != mesh) gl.bufferData(gl.ARRAY_BUFFER, array, gl.STATIC_DRAW);
    gl.enableVertexAttribArray(i);
    gl.vertexAttribPointer(i, size, type, type != gl.FLOAT, 0, 0);
  });
  pass.mesh = mesh;
  const uniform = (name) => gl.getUniformLocation(pass.program, name);
  gl.uniform2f(uniform("center"), camera.x, camera.y);
  gl.uniform2f(uniform("scale"), (2 * camera.scale) / camera.width, (-2 * camera.scale) / camera.height);
  gl.uniform2fv(uniform("radii"), radii.map((r) => (r * width) / camera.width));
  gl.uniform1f(uniform("ink"), ink);
  gl.uniform3fv(uniform("paper"), rgbOf(paper).map((c) => c / 255));
  gl.drawArrays(pass.mode, 0, mesh.xy.length / 2);
  context.drawImage(gl.canvas, 0, 0, camera.width, camera.height);
}

const rgbOf = (hex) => [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16));

