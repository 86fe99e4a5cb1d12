import {expect, test} from 'vitest';
import {colorDepthOf, isAsciiLocale} from '../../source/ui/terminal/abilities.js';

test.each([
	[{TERM: 'xterm'}, 4],
	[{TERM: 'xterm-256color', CI: 'true'}, 8],
	[{TERM: 'xterm-kitty'}, 8],
	[{TERM: 'xterm', COLORTERM: 'truecolor'}, 24],
	[{TERM: 'vt100'}, 1],
	[{TERM: 'vt100', FORCE_COLOR: 'true'}, 4],
	[{TERM: 'xterm-256color', FORCE_COLOR: 'true'}, 8],
	[{TERM: 'xterm-256color', FORCE_COLOR: 'false'}, 1],
	[{TERM: 'xterm-256color', FORCE_COLOR: '0'}, 1],
	[{TERM: 'xterm-256color', FORCE_COLOR: '1'}, 4],
	[{TERM: 'xterm', FORCE_COLOR: '2'}, 8],
	[{TERM: 'xterm', FORCE_COLOR: '3'}, 24],
	[{TERM: 'xterm', FORCE_COLOR: '9'}, 24],
	[{TERM: 'xterm', NO_COLOR: ''}, 4],
	[{TERM: 'xterm', NO_COLOR: '1', FORCE_COLOR: '3'}, 1],
])('%o gives %i bits of colour', (environment, depth) => {
	expect(colorDepthOf(environment)).toBe(depth);
});

test.each([
	[{}, false],
	[{LANG: 'C'}, true],
	[{LANG: 'de_DE.ISO-8859-1'}, true],
	[{LANG: 'C', LC_CTYPE: 'UTF-8'}, false],
	[{LANG: 'en_GB.utf8', LC_ALL: ''}, false],
	[{LANG: 'en_GB.UTF-8', LC_ALL: 'POSIX'}, true],
])('%o is ASCII: %s', (environment, isAscii) => {
	expect(isAsciiLocale(environment)).toBe(isAscii);
});
