/** Sizes and positions in this file are in pixels for a picture, and in characters for the terminal's screen. */
export type Size = {width: number; height: number};
export type Point = {x: number; y: number};
export type Rectangle = Size & Point;
