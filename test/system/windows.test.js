// The rules of Windows, as far as they can be tested on any system. test/wine runs them for real.
import {expect, test} from 'vitest';
import {expandWildcards} from '../../source/files/wildcards.js';
import {forCmd, processTreeOf, windows} from '../../source/system/windows.js';
import {folderWith} from '../helpers/folder.js';

test.each([
	['in\\01.in', 'in\\01.in'],
	['C:\\my mazes\\01.out', '"C:\\my mazes\\01.out"'],
	["it's&more", '"it\'s&more"'],
	['node "a b.js"', '"node ""a b.js"""'],
	['my dir\\', '"my dir\\\\"'],
	['%PATH%.in', '""%"PATH"%".in"'],
	['', '""'],
])('%s is written for cmd.exe as %s', (text, word) => {
	expect(windows.shellWord(text)).toBe(word);
});

test.each([
	['./mine --fast a/b', '.\\mine --fast a/b'],
	['cd build && bin/a /x | ../b', 'cd build && bin\\a /x | ..\\b'],
	['(./a --p=(1/2) x^&1/2) && cmd/c b', '(.\\a --p=(1/2) x^&1/2) && cmd/c b'],
	['node fixtures/solver.js "x & a/b"', 'node fixtures/solver.js "x & a/b"'],
])('cmd.exe is given %s as %s', (command, given) => {
	expect(forCmd(command)).toBe(given);
});

test.each([
	['NUL', '\\\\.\\NUL'],
	['nul:', '\\\\.\\NUL'],
	['out\\nul', '\\\\.\\NUL'],
	['con', '\\\\.\\CON'],
	['\\\\.\\pipe\\mine', '\\\\.\\pipe\\mine'],
	['\\\\.\\C:\\a.out', undefined],
	['null', undefined],
	['nul.out', undefined],
])('the device at %s is %s', (file, device) => {
	expect(windows.deviceAt(file)).toBe(device);
});

test.each([
	['..', undefined],
	['console.out', undefined],
	['10:30.out', 'does not allow ":"'],
	['*.out', 'does not allow "*"'],
	['aux.out', 'keeps the name "aux.out" for a device'],
	['CON', 'keeps the name "CON"'],
	['COM¹', 'keeps the name'],
	['my dir"', 'leave out the backslash'],
	['out.', 'a dot or a space'],
])('the error in the name %s is: %s', (file, error) => {
	expect(windows.errorInName(file)).toEqual(error && expect.stringContaining(error));
});

test('exit codes have their meanings on Windows, and not those of signals', () => {
	expect([9009, 0xc000_0005, 0xc000_00fd, 139].map(windows.describeExit)).toEqual([
		'exit code 9009 (command not found)',
		'exit code 0xC0000005 (an access violation)',
		'exit code 0xC00000FD (a stack overflow)',
		'exit code 139',
	]);
});

test("a process's family has no stranger whose dead parent had one of its ids", () => {
	const listing = ['12 8 20261220100003', '8 4 20261220100002', '20 8 20261220090000', '16 12 20261220100004', '4 0 '];
	expect(processTreeOf(8, listing.join('\r\n'))).toEqual({pids: [8, 12, 16], hasOrphans: false});
	expect(processTreeOf(8, '20 8 \r\n8 4 \r\n12 8 \r\n').pids).toEqual([8, 12]);
	expect(processTreeOf(8, '12 8 \r\n')).toEqual({pids: [], hasOrphans: true});
	expect(processTreeOf(8, '12 4 \r\n')).toEqual({pids: [], hasOrphans: false});
});

test.each([
	['g/*.in', ['g/2.IN', 'g/10.in']],
	['g/?.in', ['g/2.IN']],
	['*/2.in', ['g/2.IN']],
	['g/../g*', ['g']],
	['a [1] (x)/{*', ['a [1] (x)/{b,c}.in']],
	['a [1]*/*', ['a [1] (x)/{b,c}.in']],
	['g/**.txt', ['g/**.txt']],
	['g/*/', ['g/x']],
	['none/*', ['none/*']],
])('the wildcards of %s give %j', async (pattern, files) => {
	const folder = folderWith({'g/10.in': '', 'g/2.IN': '', 'g/.3.in': '', 'g/x/y.txt': '', 'a [1] (x)/{b,c}.in': ''});
	expect(await expandWildcards(`${folder.path()}/${pattern}`)).toEqual(files.map(file => folder.path(file)));
});

test.each([
	[1, "'pyhton' is not recognized as an internal or external command,", 'pyhton', true],
	[1, 'Der Befehl "pyhton" ist entweder falsch geschrieben oder', 'pyhton', true],
	[1, 'The system cannot find the path specified.', 'build/mine', true],
	[9009, '', undefined, true],
	[1, "can't open file 'python'", undefined, false],
	[1, 'The system cannot find the file specified.', 'type', false],
])('exit code %i and %j show whether cmd.exe has started a program', (code, stderr, missing, hasNotStarted) => {
	expect(windows.hasNotStarted(code, stderr, missing)).toBe(hasNotStarted);
});

test("cmd.exe's message for an unknown command is quoted whole, though it has two lines", () => {
	expect(windows.lastMessageIn('x is no command,\r\nor file.\r\n')).toBe('x is no command, or file.');
});
