/* The policy of Libgcrypt 1.10.

   Keys, passwords, messages, handles and lengths take any secret; what travels in the clear is plain.
   The comments in brackets name the parameters of the lines below them. */

/* Memory and random bytes */
/* (buffer, length, level) */
#pragma flowcc for(gcry_randomize) param(2, 3) any
#pragma flowcc for(gcry_randomize) fills(1)
/* (buffer, length, quality) */
#pragma flowcc for(gcry_random_add_bytes) param(1, 2, 3) any
/* (nbytes, level) */
#pragma flowcc for(gcry_random_bytes) param(1, 2) any
#pragma flowcc for(gcry_random_bytes_secure) param(1, 2) any
/* (buffer, length) */
#pragma flowcc for(gcry_create_nonce) param(2) any
#pragma flowcc for(gcry_create_nonce) fills(1)
#pragma flowcc for(gcry_malloc) param(1) any
/* (n, m) */
#pragma flowcc for(gcry_calloc) param(1, 2) any
#pragma flowcc for(gcry_malloc_secure) param(1) any
/* (n, m) */
#pragma flowcc for(gcry_calloc_secure) param(1, 2) any
#pragma flowcc for(gcry_xmalloc) param(1) any
/* (n, m) */
#pragma flowcc for(gcry_xcalloc) param(1, 2) any
#pragma flowcc for(gcry_xmalloc_secure) param(1) any
/* (n, m) */
#pragma flowcc for(gcry_xcalloc_secure) param(1, 2) any
#pragma flowcc for(gcry_free) param(1) any
#pragma flowcc for(gcry_is_secure) param(1) any
/* (a, n) */
#pragma flowcc for(gcry_realloc) param(2) any
#pragma flowcc for(gcry_realloc) flow(1 -> return)
#pragma flowcc for(gcry_strdup) flow(1 -> return)
/* (a, n) */
#pragma flowcc for(gcry_xrealloc) param(2) any
#pragma flowcc for(gcry_xrealloc) flow(1 -> return)
#pragma flowcc for(gcry_xstrdup) flow(1 -> return)

/* Ciphers. One that works in place leaves its buffer the label that it had. */
/* (handle, algo, mode, flags) */
#pragma flowcc for(gcry_cipher_open) param(1, 2, 3, 4) any
#pragma flowcc for(gcry_cipher_close) param(1) any
/* (h, out, outsize, in, inlen) */
#pragma flowcc for(gcry_cipher_encrypt) param(1, 3, 4, 5) any
#pragma flowcc for(gcry_cipher_encrypt) fills(2)
#pragma flowcc for(gcry_cipher_decrypt) param(1, 3, 4, 5) any
#pragma flowcc for(gcry_cipher_decrypt) fills(2)
/* (hd, key, keylen) */
#pragma flowcc for(gcry_cipher_setkey) param(1, 2, 3) any
/* (hd, iv, ivlen) */
#pragma flowcc for(gcry_cipher_setiv) param(1, 3) any
#pragma flowcc for(gcry_cipher_setiv) param(2) plain
/* (hd, abuf, abuflen) */
#pragma flowcc for(gcry_cipher_authenticate) param(1, 3) any
#pragma flowcc for(gcry_cipher_authenticate) param(2) plain
/* (hd, intag, taglen) */
#pragma flowcc for(gcry_cipher_checktag) param(1, 2, 3) any
/* (hd, ctr, ctrlen) */
#pragma flowcc for(gcry_cipher_setctr) param(1, 3) any
#pragma flowcc for(gcry_cipher_setctr) param(2) plain
/* (hd, outtag, taglen) */
#pragma flowcc for(gcry_cipher_gettag) param(1, 3) any
#pragma flowcc for(gcry_cipher_gettag) fills(2)
#pragma flowcc for(gcry_cipher_gettag) tag(2)
/* (h, cmd, buffer, buflen) */
#pragma flowcc for(gcry_cipher_ctl) param(1, 2, 4) any
#pragma flowcc for(gcry_cipher_ctl) param(3) plain
/* (hd, cmd, buffer, buflen) */
#pragma flowcc for(gcry_md_ctl) param(1, 2, 4) any
#pragma flowcc for(gcry_md_ctl) param(3) plain
/* (h, cmd, buffer, buflen) */
#pragma flowcc for(gcry_mac_ctl) param(1, 2, 4) any
#pragma flowcc for(gcry_mac_ctl) param(3) plain

/* Digests and MACs. A keyed gcry_md_read counts as a digest. */
/* (h, algo, flags) */
#pragma flowcc for(gcry_md_open) param(1, 2, 3) any
#pragma flowcc for(gcry_md_close) param(1) any
/* (hd, algo) */
#pragma flowcc for(gcry_md_enable) param(1, 2) any
/* (bhd, ahd) */
#pragma flowcc for(gcry_md_copy) param(1, 2) any
#pragma flowcc for(gcry_md_reset) param(1) any
/* (hd, buffer, length) */
#pragma flowcc for(gcry_md_write) param(1, 2, 3) any
/* (hd, algo) */
#pragma flowcc for(gcry_md_read) param(1, 2) any
/* (hd, algo, buffer, length) */
#pragma flowcc for(gcry_md_extract) param(1, 2, 4) any
#pragma flowcc for(gcry_md_extract) fills(3)
/* (algo, digest, buffer, length) */
#pragma flowcc for(gcry_md_hash_buffer) param(1, 3, 4) any
#pragma flowcc for(gcry_md_hash_buffer) fills(2)
/* (algo, flags, digest, iov, iovcnt) */
#pragma flowcc for(gcry_md_hash_buffers) param(1, 2, 4, 5) any
#pragma flowcc for(gcry_md_hash_buffers) fills(3)
#pragma flowcc for(gcry_md_get_algo) param(1) any
/* (hd, key, keylen) */
#pragma flowcc for(gcry_md_setkey) param(1, 2, 3) any
/* (handle, algo, flags, ctx) */
#pragma flowcc for(gcry_mac_open) param(1, 2, 3, 4) any
#pragma flowcc for(gcry_mac_close) param(1) any
/* (hd, key, keylen) */
#pragma flowcc for(gcry_mac_setkey) param(1, 2, 3) any
/* (hd, iv, ivlen) */
#pragma flowcc for(gcry_mac_setiv) param(1, 3) any
#pragma flowcc for(gcry_mac_setiv) param(2) plain
/* (hd, buffer, length) */
#pragma flowcc for(gcry_mac_write) param(1, 2, 3) any
/* (hd, buffer, buflen) */
#pragma flowcc for(gcry_mac_verify) param(1, 2, 3) any
#pragma flowcc for(gcry_mac_get_algo) param(1) any
/* (hd, buffer, buflen) */
#pragma flowcc for(gcry_mac_read) param(1) any
#pragma flowcc for(gcry_mac_read) fills(2, 3)
#pragma flowcc for(gcry_mac_read) tag(2)

/* Key derivation */
/* (passphrase, passphraselen, algo, subalgo, salt, saltlen, iterations, keysize, keybuffer) */
#pragma flowcc for(gcry_kdf_derive) param(2, 3, 4, 6, 7, 8) any
#pragma flowcc for(gcry_kdf_derive) param(5) plain
#pragma flowcc for(gcry_kdf_derive) derive(1 -> 9)
/* (hd, algo, subalgo, param, paramlen, passphrase, passphraselen, salt, saltlen, key, keylen, ad, adlen) */
#pragma flowcc for(gcry_kdf_open) param(1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 13) any
#pragma flowcc for(gcry_kdf_open) param(8, 12) plain
/* (h, ops) */
#pragma flowcc for(gcry_kdf_compute) param(1, 2) any
/* (h, resultlen, result) */
#pragma flowcc for(gcry_kdf_final) param(1, 2) any
#pragma flowcc for(gcry_kdf_final) fills(3)
#pragma flowcc for(gcry_kdf_close) param(1) any

/* Public-key operations */
/* (result, data, pkey) */
#pragma flowcc for(gcry_pk_encrypt) param(1, 2, 3) any
/* (result, data, skey) */
#pragma flowcc for(gcry_pk_decrypt) param(1, 2, 3) any
#pragma flowcc for(gcry_pk_sign) param(1, 2, 3) any
/* (sigval, data, pkey) */
#pragma flowcc for(gcry_pk_verify) param(1, 2, 3) any
#pragma flowcc for(gcry_pk_testkey) param(1) any
/* (r_key, s_parms) */
#pragma flowcc for(gcry_pk_genkey) param(1, 2) any
#pragma flowcc for(gcry_pk_get_nbits) param(1) any
/* (key, array) */
#pragma flowcc for(gcry_pk_get_keygrip) param(1) any
#pragma flowcc for(gcry_pk_get_keygrip) fills(2)
/* (result, data_tmpl, skey, hd, ctx) */
#pragma flowcc for(gcry_pk_hash_sign) param(1, 2, 3, 4, 5) any
/* (sigval, data_tmpl, pkey, hd, ctx) */
#pragma flowcc for(gcry_pk_hash_verify) param(1, 2, 3, 4, 5) any

/* S-expressions and big numbers hide nothing. */
#pragma flowcc for(gcry_sexp_release) param(1) any
#pragma flowcc for(gcry_sexp_length) param(1) any
#pragma flowcc for(gcry_mpi_release) param(1) any
#pragma flowcc for(gcry_mpi_get_nbits) param(1) any
/* (a, flag) */
#pragma flowcc for(gcry_mpi_set_flag) param(1, 2) any
#pragma flowcc for(gcry_mpi_clear_flag) param(1, 2) any
#pragma flowcc for(gcry_mpi_get_flag) param(1, 2) any
/* (w, nbits, level) */
#pragma flowcc for(gcry_mpi_randomize) param(1, 2, 3) any
/* (retsexp, buffer, length, autodetect) */
#pragma flowcc for(gcry_sexp_new) param(3, 4) any
#pragma flowcc for(gcry_sexp_new) flow(2 -> 1)
/* (retsexp, erroff, buffer, length) */
#pragma flowcc for(gcry_sexp_sscan) param(4) any
#pragma flowcc for(gcry_sexp_sscan) fills(2)
#pragma flowcc for(gcry_sexp_sscan) flow(3 -> 1)
/* (retsexp, erroff, format) */
#pragma flowcc for(gcry_sexp_build) param(3) plain
#pragma flowcc for(gcry_sexp_build) fills(2)
#pragma flowcc for(gcry_sexp_build) flow(... -> 1)
/* (sexp, mode, buffer, maxlength) */
#pragma flowcc for(gcry_sexp_sprint) param(2, 4) any
#pragma flowcc for(gcry_sexp_sprint) flow(1 -> 3)
/* (list, tok, toklen) */
#pragma flowcc for(gcry_sexp_find_token) param(3) any
#pragma flowcc for(gcry_sexp_find_token) param(2) plain
#pragma flowcc for(gcry_sexp_find_token) flow(1 -> return)
/* (list, number) */
#pragma flowcc for(gcry_sexp_nth) param(2) any
#pragma flowcc for(gcry_sexp_nth) flow(1 -> return)
#pragma flowcc for(gcry_sexp_car) flow(1 -> return)
#pragma flowcc for(gcry_sexp_cdr) flow(1 -> return)
#pragma flowcc for(gcry_sexp_cadr) flow(1 -> return)
/* (list, number, datalen) */
#pragma flowcc for(gcry_sexp_nth_data) param(2) any
#pragma flowcc for(gcry_sexp_nth_data) fills(3)
#pragma flowcc for(gcry_sexp_nth_data) flow(1 -> return)
/* (list, number, rlength) */
#pragma flowcc for(gcry_sexp_nth_buffer) param(2) any
#pragma flowcc for(gcry_sexp_nth_buffer) fills(3)
#pragma flowcc for(gcry_sexp_nth_buffer) flow(1 -> return)
/* (list, number) */
#pragma flowcc for(gcry_sexp_nth_string) param(2) any
#pragma flowcc for(gcry_sexp_nth_string) flow(1 -> return)
/* (list, number, mpifmt) */
#pragma flowcc for(gcry_sexp_nth_mpi) param(2, 3) any
#pragma flowcc for(gcry_sexp_nth_mpi) flow(1 -> return)
#pragma flowcc for(gcry_mpi_copy) flow(1 -> return)
/* (sexp, path, list) */
#pragma flowcc for(gcry_sexp_extract_param) param(2, 3) plain
#pragma flowcc for(gcry_sexp_extract_param) flow(1 -> ...)
/* (ret_mpi, format, buffer, buflen, nscanned) */
#pragma flowcc for(gcry_mpi_scan) param(2, 4) any
#pragma flowcc for(gcry_mpi_scan) fills(5)
#pragma flowcc for(gcry_mpi_scan) flow(3 -> 1)
/* (format, buffer, buflen, nwritten, a) */
#pragma flowcc for(gcry_mpi_print) param(1, 3) any
#pragma flowcc for(gcry_mpi_print) fills(4)
#pragma flowcc for(gcry_mpi_print) flow(5 -> 2)
/* (format, buffer, nwritten, a) */
#pragma flowcc for(gcry_mpi_aprint) param(1) any
#pragma flowcc for(gcry_mpi_aprint) fills(3)
#pragma flowcc for(gcry_mpi_aprint) flow(4 -> 2)
/* (w, u) */
#pragma flowcc for(gcry_mpi_set) flow(2 -> 1)
#pragma flowcc for(gcry_mpi_set) flow(2 -> return)
#pragma flowcc for(gcry_mpi_set_ui) flow(2 -> 1)
#pragma flowcc for(gcry_mpi_set_ui) flow(2 -> return)
/* (u, v) */
#pragma flowcc for(gcry_mpi_cmp) flow(1, 2 -> return)
#pragma flowcc for(gcry_mpi_cmp_ui) flow(1, 2 -> return)
/* (a, n) */
#pragma flowcc for(gcry_mpi_test_bit) flow(1, 2 -> return)
/* (w, u, v) */
#pragma flowcc for(gcry_mpi_add) flow(2, 3 -> 1)
#pragma flowcc for(gcry_mpi_add_ui) flow(2, 3 -> 1)
#pragma flowcc for(gcry_mpi_sub) flow(2, 3 -> 1)
#pragma flowcc for(gcry_mpi_sub_ui) flow(2, 3 -> 1)
#pragma flowcc for(gcry_mpi_mul) flow(2, 3 -> 1)
#pragma flowcc for(gcry_mpi_mul_ui) flow(2, 3 -> 1)
/* (r, dividend, divisor) */
#pragma flowcc for(gcry_mpi_mod) flow(2, 3 -> 1)
/* (g, a, b) */
#pragma flowcc for(gcry_mpi_gcd) flow(2, 3 -> 1)
/* (x, a, m) */
#pragma flowcc for(gcry_mpi_invm) flow(2, 3 -> 1)
/* (x, a, n) */
#pragma flowcc for(gcry_mpi_rshift) flow(2, 3 -> 1)
#pragma flowcc for(gcry_mpi_lshift) flow(2, 3 -> 1)
/* (w, u, v, m) */
#pragma flowcc for(gcry_mpi_addm) flow(2, 3, 4 -> 1)
#pragma flowcc for(gcry_mpi_subm) flow(2, 3, 4 -> 1)
#pragma flowcc for(gcry_mpi_mulm) flow(2, 3, 4 -> 1)
/* (w, b, e, m) */
#pragma flowcc for(gcry_mpi_powm) flow(2, 3, 4 -> 1)
/* (q, r, dividend, divisor, round) */
#pragma flowcc for(gcry_mpi_div) param(5) any
#pragma flowcc for(gcry_mpi_div) flow(3, 4 -> 1)
#pragma flowcc for(gcry_mpi_div) flow(3, 4 -> 2)

/* [program] The lines from here on hold under the option program.

   Verifications. Their errors are positive. */
#pragma flowcc for(gcry_pk_verify) verifies(return <= 0)
#pragma flowcc for(gcry_pk_hash_verify) verifies(return <= 0)
#pragma flowcc for(gcry_mac_verify) verifies(return <= 0)
#pragma flowcc for(gcry_cipher_checktag) verifies(return <= 0)
