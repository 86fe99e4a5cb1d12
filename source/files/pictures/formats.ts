import {InputError} from '../../basics/errors.js';

export type PictureFormat = 'png' | 'gif';

const PICTURE_ENDING =
	/\.(a?png|gif|jpe?g|jfif|jxl|jp2|webp|avif|hei[cf]|bmp|tiff?|tga|ico|p[bgnp]m|xpm|qoi|psd|svgz?|eps|pdf|mp4|webm)$/i;

/** Throws if a file has the extension of a picture format that is not among `formats`. */
export function ensureNamedAs(file: string, formats: PictureFormat[]): void {
	const ending = PICTURE_ENDING.exec(file)?.[1];
	if (ending === undefined || formats.some(format => format === ending.toLowerCase())) return;
	const endings = formats.map(format => `.${format}`).join(' or ');
	throw new InputError(`${file}: cannot draw this as .${ending}; choose a name that ends in ${endings}`);
}
