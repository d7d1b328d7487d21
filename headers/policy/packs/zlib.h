/* The policy of zlib. Compression hides nothing, so its output is as secret as its input. The size of the
   output counts as a length. The comments in brackets name the parameters of the lines below them. */

/* Whole buffers */
/* (dest, destLen, source, sourceLen) */
#pragma flowcc for(compress) param(4) any
#pragma flowcc for(compress) fills(2)
#pragma flowcc for(compress) flow(3 -> 1)
/* (dest, destLen, source, sourceLen, level) */
#pragma flowcc for(compress2) param(4, 5) any
#pragma flowcc for(compress2) fills(2)
#pragma flowcc for(compress2) flow(3 -> 1)
/* (dest, destLen, source, sourceLen) */
#pragma flowcc for(uncompress) param(4) any
#pragma flowcc for(uncompress) fills(2)
#pragma flowcc for(uncompress) flow(3 -> 1)
#pragma flowcc for(uncompress2) param(4) any
#pragma flowcc for(uncompress2) fills(2)
#pragma flowcc for(uncompress2) flow(3 -> 1)
#pragma flowcc for(compressBound) flow(1 -> return)

/* Streams */
#pragma flowcc for(deflateEnd) param(1) any
#pragma flowcc for(inflateEnd) param(1) any
#pragma flowcc for(deflateReset) param(1) any
/* (strm, level, strategy) */
#pragma flowcc for(deflateParams) param(1, 2, 3) any
/* (strm, sourceLen) */
#pragma flowcc for(deflateBound) param(1, 2) any
#pragma flowcc for(inflateSync) param(1) any
#pragma flowcc for(inflateReset) param(1) any
/* (strm, windowBits) */
#pragma flowcc for(inflateReset2) param(1, 2) any
/* (strm, level, version, stream_size) */
#pragma flowcc for(deflateInit_) param(1, 2, 3, 4) any
/* (strm, version, stream_size) */
#pragma flowcc for(inflateInit_) param(1, 2, 3) any
/* (strm, level, method, windowBits, memLevel, strategy, version, stream_size) */
#pragma flowcc for(deflateInit2_) param(1, 2, 3, 4, 5, 6, 7, 8) any
/* (strm, windowBits, version, stream_size) */
#pragma flowcc for(inflateInit2_) param(1, 2, 3, 4) any
/* (strm, dictionary, dictLength) */
#pragma flowcc for(deflateSetDictionary) param(3) any
#pragma flowcc for(deflateSetDictionary) flow(2 -> 1)
/* (dest, source) */
#pragma flowcc for(deflateCopy) flow(2 -> 1)
/* (strm, dictionary, dictLength) */
#pragma flowcc for(inflateSetDictionary) param(3) any
#pragma flowcc for(inflateSetDictionary) flow(2 -> 1)
/* (dest, source) */
#pragma flowcc for(inflateCopy) flow(2 -> 1)

/* A checksum is no cryptographic digest: it gives a short secret away. */
/* (adler, buf, len) */
#pragma flowcc for(adler32) param(3) any
#pragma flowcc for(adler32) flow(1, 2 -> return)
#pragma flowcc for(adler32_z) param(3) any
#pragma flowcc for(adler32_z) flow(1, 2 -> return)
/* (crc, buf, len) */
#pragma flowcc for(crc32) param(3) any
#pragma flowcc for(crc32) flow(1, 2 -> return)
#pragma flowcc for(crc32_z) param(3) any
#pragma flowcc for(crc32_z) flow(1, 2 -> return)

/* Files take no secret. */
/* (file, buf, len) */
#pragma flowcc for(gzread) param(1, 3) any
#pragma flowcc for(gzread) fills(2)
#pragma flowcc for(gzgets) param(1, 3) any
#pragma flowcc for(gzgets) fills(2)
/* (buf, size, nitems, file) */
#pragma flowcc for(gzfread) param(2, 3, 4) any
#pragma flowcc for(gzfread) fills(1)
/* (file, buf, len) */
#pragma flowcc for(gzwrite) param(1, 3) any
#pragma flowcc for(gzwrite) param(2) plain
/* (file, format) */
#pragma flowcc for(gzprintf) param(1) any
#pragma flowcc for(gzprintf) param(2) plain
/* (file, s) */
#pragma flowcc for(gzputs) param(1) any
#pragma flowcc for(gzputs) param(2) plain
/* (file, c) */
#pragma flowcc for(gzputc) param(1) any
#pragma flowcc for(gzputc) param(2) plain
/* (buf, size, nitems, file) */
#pragma flowcc for(gzfwrite) param(2, 3, 4) any
#pragma flowcc for(gzfwrite) param(1) plain

/* [program] The lines from here on hold under the option program.

   What next_in leads to comes out at next_out, which libc.txt says. */
#pragma flowcc for(deflate) param(1, 2) any
#pragma flowcc for(inflate) param(1, 2) any
