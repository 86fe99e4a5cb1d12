/** The unit of these types is the pixel in a picture, and the character on a screen. */
export type Size = {width: number; height: number};
export type Point = {x: number; y: number};
export type Rectangle = Size & Point;
