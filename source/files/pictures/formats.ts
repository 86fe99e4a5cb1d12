import {InputError} from '../../basics/errors.js';

export type PictureFormat = 'png' | 'gif';

const PICTURE_EXTENSION =
	/\.(a?png|gif|jpe?g|jfif|jxl|jp2|webp|avif|hei[cf]|bmp|tiff?|tga|ico|p[bgnp]m|xpm|qoi|psd|svgz?|eps|pdf|mp4|webm)$/i;

/** Throws if a file has the extension of a picture format that is not among `formats`. */
export function ensureNamedAs(file: string, formats: PictureFormat[]): void {
	const extension = PICTURE_EXTENSION.exec(file)?.[1];
	if (extension === undefined || formats.some(format => format === extension.toLowerCase())) return;
	const extensions = formats.map(format => `.${format}`).join(' or ');
	throw new InputError(`${file}: cannot draw this as .${extension}; choose a name that ends in ${extensions}`);
}
