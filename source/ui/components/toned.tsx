import {Text, type TextProps} from 'ink';
import type {ReactElement} from 'react';
import type {TextColorRole} from '../palette.js';
import {colorName} from '../theme.js';
import {useAppParts} from './context.js';

export function Toned({tone, ...rest}: TextProps & {tone?: TextColorRole}): ReactElement {
	const {theme} = useAppParts().app;
	return <Text color={tone && colorName(theme.text[tone])} {...rest} />;
}
