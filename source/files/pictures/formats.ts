import {InputError} from '../../basics/errors.js';

export type PictureFormat = 'png' | 'gif';

/** The endings that promise a picture of some format. */
const PICTURE_ENDING =
	/\.(a?png|gif|jpe?g|jfif|jxl|jp2|webp|avif|hei[cf]|bmp|tiff?|tga|ico|p[bgnp]m|xpm|qoi|psd|svgz?|eps|pdf|mp4|webm)$/i;

/** Throws if a file's name promises another format than those that could be written to it. */
export function ensureNamedAs(file: string, formats: PictureFormat[]): void {
	const ending = PICTURE_ENDING.exec(file)?.[1];
	if (ending === undefined || formats.some(format => format === ending.toLowerCase())) return;
	const endings = formats.map(format => `.${format}`).join(' or ');
	throw new InputError(`${file}: cannot draw this as .${ending}; choose a name that ends in ${endings}`);
}
