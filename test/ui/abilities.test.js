import {expect, test} from 'vitest';
import {windows} from '../../source/system/windows.js';
import {colorDepthOf, isAsciiLocale} from '../../source/ui/terminal/capabilities.js';
import {imitate} from '../helpers/system.js';

test.each([
	[{TERM: 'xterm'}, 4],
	[{TERM: 'xterm-256color', CI: 'true'}, 8],
	[{TERM: 'xterm-kitty'}, 24],
	[{}, 8],
	[{TERM: 'linux'}, 4],
	[{TERM: 'screen', STY: '1.pts-0.host'}, 4],
	[{TERM: 'screen', STY: '1.pts-0.host', COLORTERM: 'truecolor'}, 8],
	[{TERM: 'xterm-256color', STY: '1.pts-0.host', COLORTERM: 'truecolor'}, 8],
	[{TERM: 'screen.xterm-kitty'}, 8],
	[{TERM: 'screen-256color', LC_TERMINAL: 'iTerm2'}, 8],
	[{TERM: 'screen', STY: '1.pts-0.host', FORCE_COLOR: '3'}, 24],
	[{TERM: 'screen-256color', TMUX: '/s,1,0', COLORTERM: 'truecolor'}, 24],
	[{TERM: 'tmux-256color', TMUX: '/s,1,0', TERM_PROGRAM: 'tmux'}, 8],
	[{TERM: 'xterm-256color', TERM_PROGRAM: 'iTerm.app', TERM_PROGRAM_VERSION: '3.5.14', COLORTERM: 'truecolor'}, 24],
	[{TERM: 'xterm-256color', TERM_PROGRAM: 'iTerm.app', TERM_PROGRAM_VERSION: '3.5.14'}, 24],
	[{TERM: 'xterm-256color', TERM_PROGRAM: 'iTerm.app', TERM_PROGRAM_VERSION: '2.1.4'}, 8],
	[{TERM: 'xterm-256color', LC_TERMINAL: 'iTerm2'}, 24],
	[{TERM: 'xterm-256color', TERM_PROGRAM: 'Apple_Terminal'}, 8],
	[{TERM: 'xterm-256color', TERM_PROGRAM: 'Apple_Terminal', COLORTERM: 'truecolor'}, 8],
	[{TERM: 'xterm-256color', TERM_PROGRAM: 'vscode'}, 24],
	[{TERM: 'xterm-256color', WT_SESSION: '1'}, 24],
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

test("Windows' console, which sets no variable, has true colour", () => {
	imitate(windows);
	expect([{}, {TERM: 'xterm'}, {NO_COLOR: '1'}].map(colorDepthOf)).toEqual([24, 4, 1]);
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
