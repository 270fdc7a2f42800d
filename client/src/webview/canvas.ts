import { frameBetween, type Plot } from '../../../server/src/views/pictures/axes';
import { spanOf, type Frame, type Pair } from '../../../server/src/views/pictures/geometry';
import { visiblePart, type Layer } from '../../../server/src/views/pictures/layer';
import type { DrawnRegion } from '../../../server/src/views/pictures/region';
import { showSvg } from './page-parts';

const SETTLE_MS = 90;
const CLICK_SLOP = 4;
const KEY_STEP = 40;

export interface CanvasOwner {
  /** The frame that shows everything. */
  wholeFrame(): Frame | undefined;
  draw(frame: Frame, width: number, height: number): DrawnRegion | undefined;
  clicked(shape: number | undefined, adding: boolean): void;
  clickedStep(step: number): void;
  pointed(pixel: Pair | undefined): void;
}

/**
 * A picture that zooms and pans. During a gesture the last picture is only transformed, and it is
 * drawn anew at the end, so that thousands of shapes move as smoothly as a few.
 */
export class Canvas {
  drawn: DrawnRegion | undefined;
  /** Where the user has moved to. Until then, each picture is fitted anew. */
  private frame: Frame | undefined;
  private motion = { scale: 1, x: 0, y: 0 };
  private settling: number | undefined;

  constructor(
    private readonly element: HTMLElement,
    private readonly owner: CanvasOwner,
  ) {
    new ResizeObserver(() => this.redraw()).observe(element);
    element.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    element.addEventListener('pointerdown', (event) => this.press(event));
    element.addEventListener('pointermove', (event) => owner.pointed(this.pixelOf(event)));
    element.addEventListener('pointerleave', () => owner.pointed(undefined));
    element.addEventListener('keydown', (event) => this.key(event));
  }

  fit(): void {
    this.frame = undefined;
    this.motion = { scale: 1, x: 0, y: 0 };
    this.redraw();
  }

  /** Pans to a layer of which nothing shows. */
  bringIntoView(layer: Layer): void {
    const { frame, drawn } = this;
    if (!frame || !drawn || visiblePart(layer, drawn.plot).length > 0) return;
    const [x, y] = [0, 1].map((axis) => spanOf(layer.figure.anchors, axis)).map(([low, high]) => (low + high) / 2);
    const [across, up] = [(frame.right - frame.left) / 2, (frame.top - frame.bottom) / 2];
    this.frame = { left: x - across, right: x + across, bottom: y - up, top: y + up };
  }

  redraw(): void {
    const { drawn, motion, element } = this;
    if (drawn && (motion.scale !== 1 || motion.x !== 0 || motion.y !== 0)) this.frame = movedFrame(drawn.plot, motion);
    this.motion = { scale: 1, x: 0, y: 0 };
    const frame = this.frame ?? this.owner.wholeFrame();
    this.drawn =
      frame && this.owner.draw(frame, Math.max(160, element.clientWidth), Math.max(120, element.clientHeight));
    showSvg(element, this.drawn?.svg);
  }

  zoom(factor: number, x = this.element.clientWidth / 2, y = this.element.clientHeight / 2): void {
    this.move(factor, x * (1 - factor), y * (1 - factor));
  }

  private move(factor: number, x: number, y: number): void {
    const { motion } = this;
    this.motion = { scale: motion.scale * factor, x: motion.x * factor + x, y: motion.y * factor + y };
    this.element
      .querySelector('svg')
      ?.style.setProperty('transform', `translate(${this.motion.x}px, ${this.motion.y}px) scale(${this.motion.scale})`);
    window.clearTimeout(this.settling);
    this.settling = window.setTimeout(() => this.redraw(), SETTLE_MS);
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    this.zoom(2 ** (-event.deltaY / 400), ...this.pixelOf(event));
  }

  private pixelOf({ clientX, clientY }: MouseEvent): Pair {
    const { left, top } = this.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private press(down: PointerEvent): void {
    if (down.button !== 0) return;
    const listed = (down.target as Element).closest('[data-legend]')?.getAttribute('data-legend');
    const shape = listed ? Number(listed) : this.drawn?.layersAt(this.pixelOf(down)).at(0)?.id;
    const step = (down.target as Element).closest('[data-step]')?.getAttribute('data-step');
    const gesture = new AbortController();
    let [last, dragged] = [down, false];
    const on = (
      type: 'pointermove' | 'pointerup' | 'lostpointercapture',
      listener: (event: PointerEvent) => void,
    ): void => this.element.addEventListener(type, listener, { signal: gesture.signal });
    this.element.setPointerCapture(down.pointerId);
    on('pointermove', (event) => {
      dragged ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > CLICK_SLOP;
      if (!dragged) return;
      this.move(1, event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    });
    on('pointerup', () => {
      if (dragged) return;
      if (step) this.owner.clickedStep(Number(step));
      else this.owner.clicked(shape, down.shiftKey || down.ctrlKey || down.metaKey);
    });
    on('lostpointercapture', () => gesture.abort());
  }

  private key(event: KeyboardEvent): void {
    const pan = (x: number, y: number) => (): void => this.move(1, x * KEY_STEP, y * KEY_STEP);
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: pan(1, 0),
      ArrowRight: pan(-1, 0),
      ArrowUp: pan(0, 1),
      ArrowDown: pan(0, -1),
      '+': () => this.zoom(1.5),
      '=': () => this.zoom(1.5),
      '-': () => this.zoom(1 / 1.5),
      '0': () => this.fit(),
      Escape: () => this.owner.clicked(undefined, false),
    };
    if (!event.ctrlKey && !event.metaKey) actions[event.key]?.();
  }
}

/** The frame that a plot shows after it has been scaled and shifted. Zooming ends where doubles do. */
function movedFrame(plot: Plot, motion: { scale: number; x: number; y: number }): Frame {
  const before = (x: number, y: number): Pair => [(x - motion.x) / motion.scale, (y - motion.y) / motion.scale];
  const moved = frameBetween(plot, before(plot.x, plot.y), before(plot.x + plot.width, plot.y + plot.height));
  const isResolved = (low: number, high: number): boolean =>
    Number.isFinite(high - low) && high - low > Math.abs(high) * 1e-12;
  return isResolved(moved.left, moved.right) && isResolved(moved.bottom, moved.top) ? moved : plot.frame;
}
