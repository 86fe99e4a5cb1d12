/** These count pixels in a picture, and characters on a screen. */
export type Size = {width: number; height: number};
export type Point = {x: number; y: number};
export type Rectangle = Size & Point;
