/* All that a program reads or is started with is untrusted. */

#pragma flowcc use(network)

/* File descriptors */
#pragma flowcc for(read) fills(2) Input:untrusted
#pragma flowcc for(pread) fills(2) Input:untrusted
#pragma flowcc for(pread64) fills(2) Input:untrusted
#pragma flowcc for(readv) fills(2) Input:untrusted
#pragma flowcc for(preadv) fills(2) Input:untrusted
#pragma flowcc for(preadv64) fills(2) Input:untrusted
#pragma flowcc for(preadv2) fills(2) Input:untrusted
#pragma flowcc for(preadv64v2) fills(2) Input:untrusted

/* Streams */
#pragma flowcc for(fread) fills(1) Input:untrusted
#pragma flowcc for(fread_unlocked) fills(1) Input:untrusted
#pragma flowcc for(fgets) fills(1) Input:untrusted
#pragma flowcc for(fgets_unlocked) fills(1) Input:untrusted
#pragma flowcc for(fgetws) fills(1) Input:untrusted
#pragma flowcc for(gets) fills(1) Input:untrusted
#pragma flowcc for(getline) fills(1) Input:untrusted
#pragma flowcc for(getdelim) fills(1) Input:untrusted
#pragma flowcc for(__getdelim) fills(1) Input:untrusted
#pragma flowcc for(fgetln) return Input:untrusted
#pragma flowcc for(getc) return Input:untrusted
#pragma flowcc for(fgetc) return Input:untrusted
#pragma flowcc for(getchar) return Input:untrusted
#pragma flowcc for(getc_unlocked) return Input:untrusted
#pragma flowcc for(fgetc_unlocked) return Input:untrusted
#pragma flowcc for(getchar_unlocked) return Input:untrusted
#pragma flowcc for(getw) return Input:untrusted
#pragma flowcc for(getwc) return Input:untrusted
#pragma flowcc for(fgetwc) return Input:untrusted
#pragma flowcc for(getwchar) return Input:untrusted

/* Formatted input. sscanf is no source: it hands on what its text has. */
#pragma flowcc for(scanf) fills(...) Input:untrusted
#pragma flowcc for(fscanf) fills(...) Input:untrusted
#pragma flowcc for(wscanf) fills(...) Input:untrusted
#pragma flowcc for(fwscanf) fills(...) Input:untrusted
#pragma flowcc for(vscanf) fills(2) Input:untrusted
#pragma flowcc for(vfscanf) fills(3) Input:untrusted

/* The command line and the environment */
#pragma flowcc for(main) param(2) Input:untrusted
#pragma flowcc for(main) param(3) Input:untrusted
#pragma flowcc for(optarg) requires Input:untrusted
#pragma flowcc for(getenv) return Input:untrusted
#pragma flowcc for(secure_getenv) return Input:untrusted
