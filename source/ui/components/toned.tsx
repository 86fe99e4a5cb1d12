import {Text, type TextProps} from 'ink';
import type {ReactElement} from 'react';
import {inkColor, type Tone} from '../theme.js';
import {useAppParts} from './context.js';

/** Text in one of the theme's tones. */
export function Toned({tone, ...rest}: TextProps & {tone?: Tone}): ReactElement {
	return <Text color={inkColor(useAppParts().app.theme, tone)} {...rest} />;
}
