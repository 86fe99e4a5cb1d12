// Stands in for Intl.Segmenter in the bundle. The real one loads its tables as it is made, so that is put off.
import {isNarrow} from '../../source/ui/terminal/narrow.js';

type Segment = {segment: string; index: number};

let real: Intl.Segmenter | undefined;

/** Cuts text into graphemes, which is all that the bundle's libraries ask of a segmenter. */
export class Segmenter {
	segment(text: string): Iterable<Segment> & {containing(index: number): Segment | undefined} {
		if (!isNarrow(text.replaceAll('\u001b', ''))) {
			real ??= new globalThis.Intl.Segmenter();
			return real.segment(text);
		}

		const segments = Array.from(text, (segment, index) => ({segment, index}));
		return Object.assign(segments, {containing: (index: number) => segments[index]});
	}
}

export {Segmenter as 'Intl.Segmenter'};
