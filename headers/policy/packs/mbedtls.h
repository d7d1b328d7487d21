/* The policy of Mbed TLS 2.28 and 3.6, and of their PSA interface.

   Keys, messages, contexts and lengths take any secret; what travels in the clear is plain. An output may
   be a secret buffer or a plain one, unless it holds a secret given to the same call. docs/packs.md gives
   the reasons. The comments in brackets name the parameters of the lines below them. */

/* AES */
#pragma flowcc for(mbedtls_aes_init) param(1) any
#pragma flowcc for(mbedtls_aes_init) ensures(1) plain
#pragma flowcc for(mbedtls_aes_free) param(1) any
#pragma flowcc for(mbedtls_aes_free) ensures(1) plain
/* (ctx, key, keybits) */
#pragma flowcc for(mbedtls_aes_setkey_enc) param(1, 2, 3) any
#pragma flowcc for(mbedtls_aes_setkey_enc) ensures(1) mbedtls_aes_keyed:integrity
#pragma flowcc for(mbedtls_aes_setkey_dec) param(1, 2, 3) any
#pragma flowcc for(mbedtls_aes_setkey_dec) ensures(1) mbedtls_aes_keyed:integrity
/* (ctx) */
#pragma flowcc for(mbedtls_aes_xts_init) param(1) any
#pragma flowcc for(mbedtls_aes_xts_init) ensures(1) plain
#pragma flowcc for(mbedtls_aes_xts_free) param(1) any
#pragma flowcc for(mbedtls_aes_xts_free) ensures(1) plain
/* (ctx, key, keybits) */
#pragma flowcc for(mbedtls_aes_xts_setkey_enc) param(1, 2, 3) any
#pragma flowcc for(mbedtls_aes_xts_setkey_enc) ensures(1) mbedtls_aes_xts_keyed:integrity
#pragma flowcc for(mbedtls_aes_xts_setkey_dec) param(1, 2, 3) any
#pragma flowcc for(mbedtls_aes_xts_setkey_dec) ensures(1) mbedtls_aes_xts_keyed:integrity
/* (ctx, mode, length, data_unit, input, output) */
#pragma flowcc for(mbedtls_aes_crypt_xts) param(1, 2, 3, 5) any
#pragma flowcc for(mbedtls_aes_crypt_xts) param(4) plain
#pragma flowcc for(mbedtls_aes_crypt_xts) fills(6)
#pragma flowcc for(mbedtls_aes_crypt_xts) param(1) mbedtls_aes_xts_keyed:integrity or untracked
/* (ctx, mode, input, output) */
#pragma flowcc for(mbedtls_aes_crypt_ecb) param(1, 2, 3) any
#pragma flowcc for(mbedtls_aes_crypt_ecb) fills(4)
#pragma flowcc for(mbedtls_aes_crypt_ecb) param(1) mbedtls_aes_keyed:integrity or untracked
/* (ctx, mode, length, iv, input, output) */
#pragma flowcc for(mbedtls_aes_crypt_cbc) param(1, 2, 3, 5) any
#pragma flowcc for(mbedtls_aes_crypt_cbc) param(4) plain
#pragma flowcc for(mbedtls_aes_crypt_cbc) fills(6)
#pragma flowcc for(mbedtls_aes_crypt_cbc) param(1) mbedtls_aes_keyed:integrity or untracked
/* (ctx, mode, length, iv_off, iv, input, output) */
#pragma flowcc for(mbedtls_aes_crypt_cfb128) param(1, 2, 3, 6) any
#pragma flowcc for(mbedtls_aes_crypt_cfb128) param(5) plain
#pragma flowcc for(mbedtls_aes_crypt_cfb128) fills(4, 7)
#pragma flowcc for(mbedtls_aes_crypt_cfb128) param(1) mbedtls_aes_keyed:integrity or untracked
/* (ctx, mode, length, iv, input, output) */
#pragma flowcc for(mbedtls_aes_crypt_cfb8) param(1, 2, 3, 5) any
#pragma flowcc for(mbedtls_aes_crypt_cfb8) param(4) plain
#pragma flowcc for(mbedtls_aes_crypt_cfb8) fills(6)
#pragma flowcc for(mbedtls_aes_crypt_cfb8) param(1) mbedtls_aes_keyed:integrity or untracked
/* (ctx, length, iv_off, iv, input, output) */
#pragma flowcc for(mbedtls_aes_crypt_ofb) param(1, 2, 5) any
#pragma flowcc for(mbedtls_aes_crypt_ofb) param(4) plain
#pragma flowcc for(mbedtls_aes_crypt_ofb) fills(3, 6)
#pragma flowcc for(mbedtls_aes_crypt_ofb) param(1) mbedtls_aes_keyed:integrity or untracked
/* (ctx, length, nc_off, nonce_counter, stream_block, input, output) */
#pragma flowcc for(mbedtls_aes_crypt_ctr) param(1, 2, 6) any
#pragma flowcc for(mbedtls_aes_crypt_ctr) param(4) plain
#pragma flowcc for(mbedtls_aes_crypt_ctr) fills(3, 5, 7)
#pragma flowcc for(mbedtls_aes_crypt_ctr) param(1) mbedtls_aes_keyed:integrity or untracked

/* GCM and CCM. A context that has finished keeps its key. */
#pragma flowcc for(mbedtls_gcm_init) param(1) any
#pragma flowcc for(mbedtls_gcm_init) ensures(1) plain
#pragma flowcc for(mbedtls_gcm_free) param(1) any
#pragma flowcc for(mbedtls_gcm_free) ensures(1) plain
/* (ctx, cipher, key, keybits) */
#pragma flowcc for(mbedtls_gcm_setkey) param(1, 2, 3, 4) any
#pragma flowcc for(mbedtls_gcm_setkey) ensures(1) mbedtls_gcm_keyed:integrity
/* (ctx, mode, length, iv, iv_len, add, add_len, input, output, tag_len, tag) */
#pragma flowcc for(mbedtls_gcm_crypt_and_tag) param(1, 2, 3, 5, 7, 8, 10) any
#pragma flowcc for(mbedtls_gcm_crypt_and_tag) param(4, 6) plain
#pragma flowcc for(mbedtls_gcm_crypt_and_tag) fills(9, 11)
#pragma flowcc for(mbedtls_gcm_crypt_and_tag) param(1) mbedtls_gcm_keyed:integrity or mbedtls_gcm_open:integrity or untracked
#pragma flowcc for(mbedtls_gcm_crypt_and_tag) tag(11)
/* (ctx, length, iv, iv_len, add, add_len, tag, tag_len, input, output) */
#pragma flowcc for(mbedtls_gcm_auth_decrypt) param(1, 2, 4, 6, 7, 8, 9) any
#pragma flowcc for(mbedtls_gcm_auth_decrypt) param(3, 5) plain
#pragma flowcc for(mbedtls_gcm_auth_decrypt) fills(10)
#pragma flowcc for(mbedtls_gcm_auth_decrypt) param(1) mbedtls_gcm_keyed:integrity or mbedtls_gcm_open:integrity or untracked
/* (ctx, mode, iv, iv_len, add, add_len) */
#pragma flowcc for(mbedtls_gcm_starts) param(1, 2, 4, 6) any
#pragma flowcc for(mbedtls_gcm_starts) param(3, 5) plain
#pragma flowcc for(mbedtls_gcm_starts) param(1) mbedtls_gcm_keyed:integrity or mbedtls_gcm_open:integrity or untracked
#pragma flowcc for(mbedtls_gcm_starts) ensures(1) mbedtls_gcm_open:integrity
/* (ctx, length, input, output) */
#pragma flowcc for(mbedtls_gcm_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_gcm_update) fills(4)
#pragma flowcc for(mbedtls_gcm_update) param(1) mbedtls_gcm_open:integrity or untracked
/* (ctx, tag, tag_len) */
#pragma flowcc for(mbedtls_gcm_finish) param(1, 3) any
#pragma flowcc for(mbedtls_gcm_finish) fills(2)
#pragma flowcc for(mbedtls_gcm_finish) param(1) mbedtls_gcm_open:integrity or untracked
#pragma flowcc for(mbedtls_gcm_finish) ensures(1) mbedtls_gcm_keyed:integrity
#pragma flowcc for(mbedtls_gcm_finish) tag(2)
/* (ctx) */
#pragma flowcc for(mbedtls_ccm_init) param(1) any
#pragma flowcc for(mbedtls_ccm_init) ensures(1) plain
#pragma flowcc for(mbedtls_ccm_free) param(1) any
#pragma flowcc for(mbedtls_ccm_free) ensures(1) plain
/* (ctx, cipher, key, keybits) */
#pragma flowcc for(mbedtls_ccm_setkey) param(1, 2, 3, 4) any
#pragma flowcc for(mbedtls_ccm_setkey) ensures(1) mbedtls_ccm_keyed:integrity
/* (ctx, length, iv, iv_len, add, add_len, input, output, tag, tag_len) */
#pragma flowcc for(mbedtls_ccm_encrypt_and_tag) param(1, 2, 4, 6, 7, 10) any
#pragma flowcc for(mbedtls_ccm_encrypt_and_tag) param(3, 5) plain
#pragma flowcc for(mbedtls_ccm_encrypt_and_tag) fills(8, 9)
#pragma flowcc for(mbedtls_ccm_encrypt_and_tag) param(1) mbedtls_ccm_keyed:integrity or untracked
#pragma flowcc for(mbedtls_ccm_encrypt_and_tag) tag(9)
#pragma flowcc for(mbedtls_ccm_star_encrypt_and_tag) param(1, 2, 4, 6, 7, 10) any
#pragma flowcc for(mbedtls_ccm_star_encrypt_and_tag) param(3, 5) plain
#pragma flowcc for(mbedtls_ccm_star_encrypt_and_tag) fills(8, 9)
#pragma flowcc for(mbedtls_ccm_star_encrypt_and_tag) param(1) mbedtls_ccm_keyed:integrity or untracked
#pragma flowcc for(mbedtls_ccm_star_encrypt_and_tag) tag(9)
#pragma flowcc for(mbedtls_ccm_auth_decrypt) param(1, 2, 4, 6, 7, 9, 10) any
#pragma flowcc for(mbedtls_ccm_auth_decrypt) param(3, 5) plain
#pragma flowcc for(mbedtls_ccm_auth_decrypt) fills(8)
#pragma flowcc for(mbedtls_ccm_auth_decrypt) param(1) mbedtls_ccm_keyed:integrity or untracked
#pragma flowcc for(mbedtls_ccm_star_auth_decrypt) param(1, 2, 4, 6, 7, 9, 10) any
#pragma flowcc for(mbedtls_ccm_star_auth_decrypt) param(3, 5) plain
#pragma flowcc for(mbedtls_ccm_star_auth_decrypt) fills(8)
#pragma flowcc for(mbedtls_ccm_star_auth_decrypt) param(1) mbedtls_ccm_keyed:integrity or untracked

/* ChaCha20 and Poly1305 */
#pragma flowcc for(mbedtls_chacha20_init) param(1) any
#pragma flowcc for(mbedtls_chacha20_init) ensures(1) plain
#pragma flowcc for(mbedtls_chacha20_free) param(1) any
#pragma flowcc for(mbedtls_chacha20_free) ensures(1) plain
/* (ctx, key) */
#pragma flowcc for(mbedtls_chacha20_setkey) param(1, 2) any
#pragma flowcc for(mbedtls_chacha20_setkey) ensures(1) mbedtls_chacha20_keyed:integrity
/* (ctx, nonce, counter) */
#pragma flowcc for(mbedtls_chacha20_starts) param(1, 3) any
#pragma flowcc for(mbedtls_chacha20_starts) param(2) plain
#pragma flowcc for(mbedtls_chacha20_starts) param(1) mbedtls_chacha20_keyed:integrity or plain
/* (ctx, size, input, output) */
#pragma flowcc for(mbedtls_chacha20_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_chacha20_update) fills(4)
#pragma flowcc for(mbedtls_chacha20_update) param(1) mbedtls_chacha20_keyed:integrity or untracked
/* (key, nonce, counter, size, input, output) */
#pragma flowcc for(mbedtls_chacha20_crypt) param(1, 3, 4, 5) any
#pragma flowcc for(mbedtls_chacha20_crypt) param(2) plain
#pragma flowcc for(mbedtls_chacha20_crypt) fills(6)
/* (ctx) */
#pragma flowcc for(mbedtls_poly1305_init) param(1) any
#pragma flowcc for(mbedtls_poly1305_init) ensures(1) plain
#pragma flowcc for(mbedtls_poly1305_free) param(1) any
#pragma flowcc for(mbedtls_poly1305_free) ensures(1) plain
/* (ctx, key) */
#pragma flowcc for(mbedtls_poly1305_starts) param(1, 2) any
#pragma flowcc for(mbedtls_poly1305_starts) ensures(1) mbedtls_poly1305_open:integrity
/* (ctx, input, ilen) */
#pragma flowcc for(mbedtls_poly1305_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_poly1305_update) param(1) mbedtls_poly1305_open:integrity or untracked
/* (ctx, mac) */
#pragma flowcc for(mbedtls_poly1305_finish) param(1) any
#pragma flowcc for(mbedtls_poly1305_finish) fills(2)
#pragma flowcc for(mbedtls_poly1305_finish) param(1) mbedtls_poly1305_open:integrity or untracked
#pragma flowcc for(mbedtls_poly1305_finish) ensures(1) plain
#pragma flowcc for(mbedtls_poly1305_finish) tag(2)
/* (key, input, ilen, mac) */
#pragma flowcc for(mbedtls_poly1305_mac) param(1, 2, 3) any
#pragma flowcc for(mbedtls_poly1305_mac) fills(4)
#pragma flowcc for(mbedtls_poly1305_mac) tag(4)
/* (ctx) */
#pragma flowcc for(mbedtls_chachapoly_init) param(1) any
#pragma flowcc for(mbedtls_chachapoly_init) ensures(1) plain
#pragma flowcc for(mbedtls_chachapoly_free) param(1) any
#pragma flowcc for(mbedtls_chachapoly_free) ensures(1) plain
/* (ctx, key) */
#pragma flowcc for(mbedtls_chachapoly_setkey) param(1, 2) any
#pragma flowcc for(mbedtls_chachapoly_setkey) ensures(1) mbedtls_chachapoly_keyed:integrity
/* (ctx, length, nonce, aad, aad_len, input, output, tag) */
#pragma flowcc for(mbedtls_chachapoly_encrypt_and_tag) param(1, 2, 5, 6) any
#pragma flowcc for(mbedtls_chachapoly_encrypt_and_tag) param(3, 4) plain
#pragma flowcc for(mbedtls_chachapoly_encrypt_and_tag) fills(7, 8)
#pragma flowcc for(mbedtls_chachapoly_encrypt_and_tag) param(1) mbedtls_chachapoly_keyed:integrity or mbedtls_chachapoly_open:integrity or untracked
#pragma flowcc for(mbedtls_chachapoly_encrypt_and_tag) tag(8)
/* (ctx, length, nonce, aad, aad_len, tag, input, output) */
#pragma flowcc for(mbedtls_chachapoly_auth_decrypt) param(1, 2, 5, 6, 7) any
#pragma flowcc for(mbedtls_chachapoly_auth_decrypt) param(3, 4) plain
#pragma flowcc for(mbedtls_chachapoly_auth_decrypt) fills(8)
#pragma flowcc for(mbedtls_chachapoly_auth_decrypt) param(1) mbedtls_chachapoly_keyed:integrity or mbedtls_chachapoly_open:integrity or untracked
/* (ctx, nonce, mode) */
#pragma flowcc for(mbedtls_chachapoly_starts) param(1, 3) any
#pragma flowcc for(mbedtls_chachapoly_starts) param(2) plain
#pragma flowcc for(mbedtls_chachapoly_starts) param(1) mbedtls_chachapoly_keyed:integrity or mbedtls_chachapoly_open:integrity or untracked
#pragma flowcc for(mbedtls_chachapoly_starts) ensures(1) mbedtls_chachapoly_open:integrity
/* (ctx, aad, aad_len) */
#pragma flowcc for(mbedtls_chachapoly_update_aad) param(1, 3) any
#pragma flowcc for(mbedtls_chachapoly_update_aad) param(2) plain
#pragma flowcc for(mbedtls_chachapoly_update_aad) param(1) mbedtls_chachapoly_open:integrity or untracked
/* (ctx, len, input, output) */
#pragma flowcc for(mbedtls_chachapoly_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_chachapoly_update) fills(4)
#pragma flowcc for(mbedtls_chachapoly_update) param(1) mbedtls_chachapoly_open:integrity or untracked
/* (ctx, mac) */
#pragma flowcc for(mbedtls_chachapoly_finish) param(1) any
#pragma flowcc for(mbedtls_chachapoly_finish) fills(2)
#pragma flowcc for(mbedtls_chachapoly_finish) param(1) mbedtls_chachapoly_open:integrity or untracked
#pragma flowcc for(mbedtls_chachapoly_finish) ensures(1) mbedtls_chachapoly_keyed:integrity
#pragma flowcc for(mbedtls_chachapoly_finish) tag(2)

/* The generic cipher layer. Which of key, IV and reset comes last depends on the mode, so each opens it. */
#pragma flowcc for(mbedtls_cipher_init) param(1) any
#pragma flowcc for(mbedtls_cipher_init) ensures(1) plain
#pragma flowcc for(mbedtls_cipher_free) param(1) any
#pragma flowcc for(mbedtls_cipher_free) ensures(1) plain
/* (ctx, cipher_info) */
#pragma flowcc for(mbedtls_cipher_setup) param(1, 2) any
#pragma flowcc for(mbedtls_cipher_setup) ensures(1) plain
/* (ctx, key, key_bitlen, operation) */
#pragma flowcc for(mbedtls_cipher_setkey) param(1, 2, 3, 4) any
#pragma flowcc for(mbedtls_cipher_setkey) ensures(1) mbedtls_cipher_open:integrity
/* (ctx, iv, iv_len) */
#pragma flowcc for(mbedtls_cipher_set_iv) param(1, 3) any
#pragma flowcc for(mbedtls_cipher_set_iv) param(2) plain
#pragma flowcc for(mbedtls_cipher_set_iv) ensures(1) mbedtls_cipher_open:integrity
/* (ctx) */
#pragma flowcc for(mbedtls_cipher_reset) param(1) any
#pragma flowcc for(mbedtls_cipher_reset) ensures(1) mbedtls_cipher_open:integrity
/* (ctx, ad, ad_len) */
#pragma flowcc for(mbedtls_cipher_update_ad) param(1, 3) any
#pragma flowcc for(mbedtls_cipher_update_ad) param(2) plain
#pragma flowcc for(mbedtls_cipher_update_ad) param(1) mbedtls_cipher_open:integrity or untracked
/* (ctx, input, ilen, output, olen) */
#pragma flowcc for(mbedtls_cipher_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_cipher_update) fills(4, 5)
#pragma flowcc for(mbedtls_cipher_update) param(1) mbedtls_cipher_open:integrity or untracked
/* (ctx, output, olen) */
#pragma flowcc for(mbedtls_cipher_finish) param(1) any
#pragma flowcc for(mbedtls_cipher_finish) fills(2, 3)
#pragma flowcc for(mbedtls_cipher_finish) param(1) mbedtls_cipher_open:integrity or untracked
#pragma flowcc for(mbedtls_cipher_finish) ensures(1) plain
/* (ctx, mode) */
#pragma flowcc for(mbedtls_cipher_set_padding_mode) param(1, 2) any
#pragma flowcc for(mbedtls_cipher_set_padding_mode) param(1) mbedtls_cipher_open:integrity or plain
/* (ctx) */
#pragma flowcc for(mbedtls_cipher_get_block_size) param(1) any
#pragma flowcc for(mbedtls_cipher_get_cipher_mode) param(1) any
#pragma flowcc for(mbedtls_cipher_get_iv_size) param(1) any
#pragma flowcc for(mbedtls_cipher_get_type) param(1) any
#pragma flowcc for(mbedtls_cipher_get_name) param(1) any
#pragma flowcc for(mbedtls_cipher_get_key_bitlen) param(1) any
#pragma flowcc for(mbedtls_cipher_get_operation) param(1) any
/* (ctx, tag, tag_len) */
#pragma flowcc for(mbedtls_cipher_write_tag) param(1, 3) any
#pragma flowcc for(mbedtls_cipher_write_tag) fills(2)
#pragma flowcc for(mbedtls_cipher_write_tag) tag(2)
#pragma flowcc for(mbedtls_cipher_check_tag) param(1, 2, 3) any
/* (ctx, iv, iv_len, input, ilen, output, olen) */
#pragma flowcc for(mbedtls_cipher_crypt) param(1, 3, 4, 5) any
#pragma flowcc for(mbedtls_cipher_crypt) param(2) plain
#pragma flowcc for(mbedtls_cipher_crypt) fills(6, 7)
/* (ctx, iv, iv_len, ad, ad_len, input, ilen, output, olen, tag, tag_len) */
#pragma flowcc for(mbedtls_cipher_auth_encrypt) param(1, 3, 5, 6, 7, 11) any
#pragma flowcc for(mbedtls_cipher_auth_encrypt) param(2, 4) plain
#pragma flowcc for(mbedtls_cipher_auth_encrypt) fills(8, 9, 10)
#pragma flowcc for(mbedtls_cipher_auth_encrypt) tag(10)
#pragma flowcc for(mbedtls_cipher_auth_decrypt) param(1, 3, 5, 6, 7, 10, 11) any
#pragma flowcc for(mbedtls_cipher_auth_decrypt) param(2, 4) plain
#pragma flowcc for(mbedtls_cipher_auth_decrypt) fills(8, 9)
/* (ctx, iv, iv_len, ad, ad_len, input, ilen, output, output_len, olen, tag_len) */
#pragma flowcc for(mbedtls_cipher_auth_encrypt_ext) param(1, 3, 5, 6, 7, 9, 11) any
#pragma flowcc for(mbedtls_cipher_auth_encrypt_ext) param(2, 4) plain
#pragma flowcc for(mbedtls_cipher_auth_encrypt_ext) fills(8, 10)
#pragma flowcc for(mbedtls_cipher_auth_decrypt_ext) param(1, 3, 5, 6, 7, 9, 11) any
#pragma flowcc for(mbedtls_cipher_auth_decrypt_ext) param(2, 4) plain
#pragma flowcc for(mbedtls_cipher_auth_decrypt_ext) fills(8, 10)

/* CMAC and key wrapping */
/* (ctx, key, keybits) */
#pragma flowcc for(mbedtls_cipher_cmac_starts) param(1, 2, 3) any
#pragma flowcc for(mbedtls_cipher_cmac_starts) ensures(1) mbedtls_cmac_open:integrity
/* (ctx) */
#pragma flowcc for(mbedtls_cipher_cmac_reset) param(1) any
#pragma flowcc for(mbedtls_cipher_cmac_reset) ensures(1) mbedtls_cmac_open:integrity
/* (ctx, input, ilen) */
#pragma flowcc for(mbedtls_cipher_cmac_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_cipher_cmac_update) param(1) mbedtls_cmac_open:integrity or untracked
/* (ctx, output) */
#pragma flowcc for(mbedtls_cipher_cmac_finish) param(1) any
#pragma flowcc for(mbedtls_cipher_cmac_finish) fills(2)
#pragma flowcc for(mbedtls_cipher_cmac_finish) param(1) mbedtls_cmac_open:integrity or untracked
#pragma flowcc for(mbedtls_cipher_cmac_finish) ensures(1) plain
#pragma flowcc for(mbedtls_cipher_cmac_finish) tag(2)
/* (cipher_info, key, keylen, input, ilen, output) */
#pragma flowcc for(mbedtls_cipher_cmac) param(1, 2, 3, 4, 5) any
#pragma flowcc for(mbedtls_cipher_cmac) fills(6)
#pragma flowcc for(mbedtls_cipher_cmac) tag(6)
/* (key, key_len, input, in_len, output) */
#pragma flowcc for(mbedtls_aes_cmac_prf_128) param(1, 2, 3, 4) any
#pragma flowcc for(mbedtls_aes_cmac_prf_128) fills(5)
#pragma flowcc for(mbedtls_aes_cmac_prf_128) tag(5)
/* (ctx) */
#pragma flowcc for(mbedtls_nist_kw_init) param(1) any
#pragma flowcc for(mbedtls_nist_kw_init) ensures(1) plain
#pragma flowcc for(mbedtls_nist_kw_free) param(1) any
#pragma flowcc for(mbedtls_nist_kw_free) ensures(1) plain
/* (ctx, cipher, key, keybits, is_wrap) */
#pragma flowcc for(mbedtls_nist_kw_setkey) param(1, 2, 3, 4, 5) any
#pragma flowcc for(mbedtls_nist_kw_setkey) ensures(1) mbedtls_nist_kw_keyed:integrity
/* (ctx, mode, input, in_len, output, out_len, out_size) */
#pragma flowcc for(mbedtls_nist_kw_wrap) param(1, 2, 3, 4, 7) any
#pragma flowcc for(mbedtls_nist_kw_wrap) fills(5, 6)
#pragma flowcc for(mbedtls_nist_kw_wrap) param(1) mbedtls_nist_kw_keyed:integrity or untracked
#pragma flowcc for(mbedtls_nist_kw_unwrap) param(1, 2, 3, 4, 7) any
#pragma flowcc for(mbedtls_nist_kw_unwrap) fills(5, 6)
#pragma flowcc for(mbedtls_nist_kw_unwrap) param(1) mbedtls_nist_kw_keyed:integrity or untracked

/* The generic digest layer, and HMAC */
#pragma flowcc for(mbedtls_md_init) param(1) any
#pragma flowcc for(mbedtls_md_init) ensures(1) plain
#pragma flowcc for(mbedtls_md_free) param(1) any
#pragma flowcc for(mbedtls_md_free) ensures(1) plain
/* (ctx, md_info, hmac) */
#pragma flowcc for(mbedtls_md_setup) param(1, 2, 3) any
#pragma flowcc for(mbedtls_md_setup) ensures(1) plain
/* (ctx) */
#pragma flowcc for(mbedtls_md_starts) param(1) any
#pragma flowcc for(mbedtls_md_starts) ensures(1) mbedtls_md_open:integrity
/* (ctx, input, ilen) */
#pragma flowcc for(mbedtls_md_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_md_update) param(1) mbedtls_md_open:integrity or mbedtls_hmac_open:integrity or untracked
/* (ctx, output) */
#pragma flowcc for(mbedtls_md_finish) param(1) any
#pragma flowcc for(mbedtls_md_finish) fills(2)
#pragma flowcc for(mbedtls_md_finish) param(1) mbedtls_md_open:integrity or untracked
#pragma flowcc for(mbedtls_md_finish) ensures(1) plain
/* (ctx, key, keylen) */
#pragma flowcc for(mbedtls_md_hmac_starts) param(1, 2, 3) any
#pragma flowcc for(mbedtls_md_hmac_starts) ensures(1) mbedtls_hmac_open:integrity
/* (ctx) */
#pragma flowcc for(mbedtls_md_hmac_reset) param(1) any
#pragma flowcc for(mbedtls_md_hmac_reset) ensures(1) mbedtls_hmac_open:integrity
/* (ctx, input, ilen) */
#pragma flowcc for(mbedtls_md_hmac_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_md_hmac_update) param(1) mbedtls_hmac_open:integrity or untracked
/* (ctx, output) */
#pragma flowcc for(mbedtls_md_hmac_finish) param(1) any
#pragma flowcc for(mbedtls_md_hmac_finish) fills(2)
#pragma flowcc for(mbedtls_md_hmac_finish) param(1) mbedtls_hmac_open:integrity or untracked
#pragma flowcc for(mbedtls_md_hmac_finish) ensures(1) plain
#pragma flowcc for(mbedtls_md_hmac_finish) tag(2)
/* (md_info, input, ilen, output) */
#pragma flowcc for(mbedtls_md) param(1, 2, 3) any
#pragma flowcc for(mbedtls_md) fills(4)
/* (dst, src) */
#pragma flowcc for(mbedtls_md_clone) param(1, 2) any
/* (md_info, path, output) */
#pragma flowcc for(mbedtls_md_file) param(1) any
#pragma flowcc for(mbedtls_md_file) param(2) plain
#pragma flowcc for(mbedtls_md_file) fills(3)
/* (md_info, key, keylen, input, ilen, output) */
#pragma flowcc for(mbedtls_md_hmac) param(1, 2, 3, 4, 5) any
#pragma flowcc for(mbedtls_md_hmac) fills(6)
#pragma flowcc for(mbedtls_md_hmac) tag(6)

/* Digests */
#pragma flowcc for(mbedtls_sha1_init) param(1) any
#pragma flowcc for(mbedtls_sha1_init) ensures(1) plain
#pragma flowcc for(mbedtls_sha1_free) param(1) any
#pragma flowcc for(mbedtls_sha1_free) ensures(1) plain
#pragma flowcc for(mbedtls_sha1_starts_ret) param(1) any
#pragma flowcc for(mbedtls_sha1_starts_ret) ensures(1) mbedtls_sha1_open:integrity
#pragma flowcc for(mbedtls_sha1_starts) param(1) any
#pragma flowcc for(mbedtls_sha1_starts) ensures(1) mbedtls_sha1_open:integrity
/* (ctx, input, ilen) */
#pragma flowcc for(mbedtls_sha1_update_ret) param(1, 2, 3) any
#pragma flowcc for(mbedtls_sha1_update_ret) param(1) mbedtls_sha1_open:integrity or untracked
#pragma flowcc for(mbedtls_sha1_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_sha1_update) param(1) mbedtls_sha1_open:integrity or untracked
/* (ctx, output) */
#pragma flowcc for(mbedtls_sha1_finish_ret) param(1) any
#pragma flowcc for(mbedtls_sha1_finish_ret) fills(2)
#pragma flowcc for(mbedtls_sha1_finish_ret) param(1) mbedtls_sha1_open:integrity or untracked
#pragma flowcc for(mbedtls_sha1_finish_ret) ensures(1) plain
#pragma flowcc for(mbedtls_sha1_finish) param(1) any
#pragma flowcc for(mbedtls_sha1_finish) fills(2)
#pragma flowcc for(mbedtls_sha1_finish) param(1) mbedtls_sha1_open:integrity or untracked
#pragma flowcc for(mbedtls_sha1_finish) ensures(1) plain
/* (dst, src) */
#pragma flowcc for(mbedtls_sha1_clone) param(1, 2) any
/* (input, ilen, output) */
#pragma flowcc for(mbedtls_sha1_ret) param(1, 2) any
#pragma flowcc for(mbedtls_sha1_ret) fills(3)
#pragma flowcc for(mbedtls_sha1) param(1, 2) any
#pragma flowcc for(mbedtls_sha1) fills(3)
/* (ctx) */
#pragma flowcc for(mbedtls_sha256_init) param(1) any
#pragma flowcc for(mbedtls_sha256_init) ensures(1) plain
#pragma flowcc for(mbedtls_sha256_free) param(1) any
#pragma flowcc for(mbedtls_sha256_free) ensures(1) plain
/* (ctx, is224) */
#pragma flowcc for(mbedtls_sha256_starts_ret) param(1, 2) any
#pragma flowcc for(mbedtls_sha256_starts_ret) ensures(1) mbedtls_sha256_open:integrity
#pragma flowcc for(mbedtls_sha256_starts) param(1, 2) any
#pragma flowcc for(mbedtls_sha256_starts) ensures(1) mbedtls_sha256_open:integrity
/* (ctx, input, ilen) */
#pragma flowcc for(mbedtls_sha256_update_ret) param(1, 2, 3) any
#pragma flowcc for(mbedtls_sha256_update_ret) param(1) mbedtls_sha256_open:integrity or untracked
#pragma flowcc for(mbedtls_sha256_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_sha256_update) param(1) mbedtls_sha256_open:integrity or untracked
/* (ctx, output) */
#pragma flowcc for(mbedtls_sha256_finish_ret) param(1) any
#pragma flowcc for(mbedtls_sha256_finish_ret) fills(2)
#pragma flowcc for(mbedtls_sha256_finish_ret) param(1) mbedtls_sha256_open:integrity or untracked
#pragma flowcc for(mbedtls_sha256_finish_ret) ensures(1) plain
#pragma flowcc for(mbedtls_sha256_finish) param(1) any
#pragma flowcc for(mbedtls_sha256_finish) fills(2)
#pragma flowcc for(mbedtls_sha256_finish) param(1) mbedtls_sha256_open:integrity or untracked
#pragma flowcc for(mbedtls_sha256_finish) ensures(1) plain
/* (dst, src) */
#pragma flowcc for(mbedtls_sha256_clone) param(1, 2) any
/* (input, ilen, output, is224) */
#pragma flowcc for(mbedtls_sha256_ret) param(1, 2, 4) any
#pragma flowcc for(mbedtls_sha256_ret) fills(3)
#pragma flowcc for(mbedtls_sha256) param(1, 2, 4) any
#pragma flowcc for(mbedtls_sha256) fills(3)
/* (ctx) */
#pragma flowcc for(mbedtls_sha512_init) param(1) any
#pragma flowcc for(mbedtls_sha512_init) ensures(1) plain
#pragma flowcc for(mbedtls_sha512_free) param(1) any
#pragma flowcc for(mbedtls_sha512_free) ensures(1) plain
/* (ctx, is384) */
#pragma flowcc for(mbedtls_sha512_starts_ret) param(1, 2) any
#pragma flowcc for(mbedtls_sha512_starts_ret) ensures(1) mbedtls_sha512_open:integrity
#pragma flowcc for(mbedtls_sha512_starts) param(1, 2) any
#pragma flowcc for(mbedtls_sha512_starts) ensures(1) mbedtls_sha512_open:integrity
/* (ctx, input, ilen) */
#pragma flowcc for(mbedtls_sha512_update_ret) param(1, 2, 3) any
#pragma flowcc for(mbedtls_sha512_update_ret) param(1) mbedtls_sha512_open:integrity or untracked
#pragma flowcc for(mbedtls_sha512_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_sha512_update) param(1) mbedtls_sha512_open:integrity or untracked
/* (ctx, output) */
#pragma flowcc for(mbedtls_sha512_finish_ret) param(1) any
#pragma flowcc for(mbedtls_sha512_finish_ret) fills(2)
#pragma flowcc for(mbedtls_sha512_finish_ret) param(1) mbedtls_sha512_open:integrity or untracked
#pragma flowcc for(mbedtls_sha512_finish_ret) ensures(1) plain
#pragma flowcc for(mbedtls_sha512_finish) param(1) any
#pragma flowcc for(mbedtls_sha512_finish) fills(2)
#pragma flowcc for(mbedtls_sha512_finish) param(1) mbedtls_sha512_open:integrity or untracked
#pragma flowcc for(mbedtls_sha512_finish) ensures(1) plain
/* (dst, src) */
#pragma flowcc for(mbedtls_sha512_clone) param(1, 2) any
/* (input, ilen, output, is384) */
#pragma flowcc for(mbedtls_sha512_ret) param(1, 2, 4) any
#pragma flowcc for(mbedtls_sha512_ret) fills(3)
#pragma flowcc for(mbedtls_sha512) param(1, 2, 4) any
#pragma flowcc for(mbedtls_sha512) fills(3)
/* (ctx) */
#pragma flowcc for(mbedtls_md5_init) param(1) any
#pragma flowcc for(mbedtls_md5_init) ensures(1) plain
#pragma flowcc for(mbedtls_md5_free) param(1) any
#pragma flowcc for(mbedtls_md5_free) ensures(1) plain
#pragma flowcc for(mbedtls_md5_starts_ret) param(1) any
#pragma flowcc for(mbedtls_md5_starts_ret) ensures(1) mbedtls_md5_open:integrity
#pragma flowcc for(mbedtls_md5_starts) param(1) any
#pragma flowcc for(mbedtls_md5_starts) ensures(1) mbedtls_md5_open:integrity
/* (ctx, input, ilen) */
#pragma flowcc for(mbedtls_md5_update_ret) param(1, 2, 3) any
#pragma flowcc for(mbedtls_md5_update_ret) param(1) mbedtls_md5_open:integrity or untracked
#pragma flowcc for(mbedtls_md5_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_md5_update) param(1) mbedtls_md5_open:integrity or untracked
/* (ctx, output) */
#pragma flowcc for(mbedtls_md5_finish_ret) param(1) any
#pragma flowcc for(mbedtls_md5_finish_ret) fills(2)
#pragma flowcc for(mbedtls_md5_finish_ret) param(1) mbedtls_md5_open:integrity or untracked
#pragma flowcc for(mbedtls_md5_finish_ret) ensures(1) plain
#pragma flowcc for(mbedtls_md5_finish) param(1) any
#pragma flowcc for(mbedtls_md5_finish) fills(2)
#pragma flowcc for(mbedtls_md5_finish) param(1) mbedtls_md5_open:integrity or untracked
#pragma flowcc for(mbedtls_md5_finish) ensures(1) plain
/* (dst, src) */
#pragma flowcc for(mbedtls_md5_clone) param(1, 2) any
/* (input, ilen, output) */
#pragma flowcc for(mbedtls_md5_ret) param(1, 2) any
#pragma flowcc for(mbedtls_md5_ret) fills(3)
#pragma flowcc for(mbedtls_md5) param(1, 2) any
#pragma flowcc for(mbedtls_md5) fills(3)
/* (ctx) */
#pragma flowcc for(mbedtls_ripemd160_init) param(1) any
#pragma flowcc for(mbedtls_ripemd160_init) ensures(1) plain
#pragma flowcc for(mbedtls_ripemd160_free) param(1) any
#pragma flowcc for(mbedtls_ripemd160_free) ensures(1) plain
#pragma flowcc for(mbedtls_ripemd160_starts_ret) param(1) any
#pragma flowcc for(mbedtls_ripemd160_starts_ret) ensures(1) mbedtls_ripemd160_open:integrity
#pragma flowcc for(mbedtls_ripemd160_starts) param(1) any
#pragma flowcc for(mbedtls_ripemd160_starts) ensures(1) mbedtls_ripemd160_open:integrity
/* (ctx, input, ilen) */
#pragma flowcc for(mbedtls_ripemd160_update_ret) param(1, 2, 3) any
#pragma flowcc for(mbedtls_ripemd160_update_ret) param(1) mbedtls_ripemd160_open:integrity or untracked
#pragma flowcc for(mbedtls_ripemd160_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_ripemd160_update) param(1) mbedtls_ripemd160_open:integrity or untracked
/* (ctx, output) */
#pragma flowcc for(mbedtls_ripemd160_finish_ret) param(1) any
#pragma flowcc for(mbedtls_ripemd160_finish_ret) fills(2)
#pragma flowcc for(mbedtls_ripemd160_finish_ret) param(1) mbedtls_ripemd160_open:integrity or untracked
#pragma flowcc for(mbedtls_ripemd160_finish_ret) ensures(1) plain
#pragma flowcc for(mbedtls_ripemd160_finish) param(1) any
#pragma flowcc for(mbedtls_ripemd160_finish) fills(2)
#pragma flowcc for(mbedtls_ripemd160_finish) param(1) mbedtls_ripemd160_open:integrity or untracked
#pragma flowcc for(mbedtls_ripemd160_finish) ensures(1) plain
/* (dst, src) */
#pragma flowcc for(mbedtls_ripemd160_clone) param(1, 2) any
/* (input, ilen, output) */
#pragma flowcc for(mbedtls_ripemd160_ret) param(1, 2) any
#pragma flowcc for(mbedtls_ripemd160_ret) fills(3)
#pragma flowcc for(mbedtls_ripemd160) param(1, 2) any
#pragma flowcc for(mbedtls_ripemd160) fills(3)

/* A key that is derived from a secret needs a secret buffer. The salt of HKDF may be a secret, as in TLS
   1.3. */
/* (md, salt, salt_len, ikm, ikm_len, info, info_len, okm, okm_len) */
#pragma flowcc for(mbedtls_hkdf) param(1, 2, 3, 5, 6, 7, 9) any
#pragma flowcc for(mbedtls_hkdf) derive(4 -> 8)
/* (md, salt, salt_len, ikm, ikm_len, prk) */
#pragma flowcc for(mbedtls_hkdf_extract) param(1, 2, 3, 5) any
#pragma flowcc for(mbedtls_hkdf_extract) derive(4 -> 6)
/* (md, prk, prk_len, info, info_len, okm, okm_len) */
#pragma flowcc for(mbedtls_hkdf_expand) param(1, 3, 4, 5, 7) any
#pragma flowcc for(mbedtls_hkdf_expand) derive(2 -> 6)

/* Password hashing. The result may be a key or a verifier to store. */
/* (pbe_params, mode, pwd, pwdlen, data, datalen, output) */
#pragma flowcc for(mbedtls_pkcs5_pbes2) param(1, 2, 3, 4, 5, 6) any
#pragma flowcc for(mbedtls_pkcs5_pbes2) fills(7)
/* (ctx, password, plen, salt, slen, iteration_count, key_length, output) */
#pragma flowcc for(mbedtls_pkcs5_pbkdf2_hmac) param(1, 2, 3, 5, 6, 7) any
#pragma flowcc for(mbedtls_pkcs5_pbkdf2_hmac) param(4) plain
#pragma flowcc for(mbedtls_pkcs5_pbkdf2_hmac) fills(8)

/* Random bytes */
#pragma flowcc for(mbedtls_entropy_init) param(1) any
#pragma flowcc for(mbedtls_entropy_free) param(1) any
/* (ctx, data, len) */
#pragma flowcc for(mbedtls_entropy_update_manual) param(1, 2, 3) any
/* (data, output, len) */
#pragma flowcc for(mbedtls_entropy_func) param(1, 3) any
#pragma flowcc for(mbedtls_entropy_func) fills(2)
/* (ctx) */
#pragma flowcc for(mbedtls_ctr_drbg_init) param(1) any
#pragma flowcc for(mbedtls_ctr_drbg_init) ensures(1) plain
#pragma flowcc for(mbedtls_ctr_drbg_free) param(1) any
#pragma flowcc for(mbedtls_ctr_drbg_free) ensures(1) plain
#pragma flowcc for(mbedtls_hmac_drbg_init) param(1) any
#pragma flowcc for(mbedtls_hmac_drbg_init) ensures(1) plain
#pragma flowcc for(mbedtls_hmac_drbg_free) param(1) any
#pragma flowcc for(mbedtls_hmac_drbg_free) ensures(1) plain
/* (ctx, f_entropy, p_entropy, custom, len) */
#pragma flowcc for(mbedtls_ctr_drbg_seed) param(1, 2, 3, 4, 5) any
#pragma flowcc for(mbedtls_ctr_drbg_seed) ensures(1) mbedtls_drbg_seeded:integrity
/* (ctx, md_info, f_entropy, p_entropy, custom, len) */
#pragma flowcc for(mbedtls_hmac_drbg_seed) param(1, 2, 3, 4, 5, 6) any
#pragma flowcc for(mbedtls_hmac_drbg_seed) ensures(1) mbedtls_drbg_seeded:integrity
/* (ctx, md_info, data, data_len) */
#pragma flowcc for(mbedtls_hmac_drbg_seed_buf) param(1, 2, 3, 4) any
#pragma flowcc for(mbedtls_hmac_drbg_seed_buf) ensures(1) mbedtls_drbg_seeded:integrity
/* (p_rng, output, output_len, additional, add_len) */
#pragma flowcc for(mbedtls_ctr_drbg_random_with_add) param(1, 3, 4, 5) any
#pragma flowcc for(mbedtls_ctr_drbg_random_with_add) fills(2)
#pragma flowcc for(mbedtls_ctr_drbg_random_with_add) param(1) mbedtls_drbg_seeded:integrity or untracked
/* (p_rng, output, output_len) */
#pragma flowcc for(mbedtls_ctr_drbg_random) param(1, 3) any
#pragma flowcc for(mbedtls_ctr_drbg_random) fills(2)
#pragma flowcc for(mbedtls_ctr_drbg_random) param(1) mbedtls_drbg_seeded:integrity or untracked
/* (p_rng, output, output_len, additional, add_len) */
#pragma flowcc for(mbedtls_hmac_drbg_random_with_add) param(1, 3, 4, 5) any
#pragma flowcc for(mbedtls_hmac_drbg_random_with_add) fills(2)
#pragma flowcc for(mbedtls_hmac_drbg_random_with_add) param(1) mbedtls_drbg_seeded:integrity or untracked
/* (p_rng, output, out_len) */
#pragma flowcc for(mbedtls_hmac_drbg_random) param(1, 3) any
#pragma flowcc for(mbedtls_hmac_drbg_random) fills(2)
#pragma flowcc for(mbedtls_hmac_drbg_random) param(1) mbedtls_drbg_seeded:integrity or untracked
/* (ctx, resistance) */
#pragma flowcc for(mbedtls_ctr_drbg_set_prediction_resistance) param(1, 2) any
#pragma flowcc for(mbedtls_ctr_drbg_set_prediction_resistance) param(1) mbedtls_drbg_seeded:integrity or plain
/* (ctx, len) */
#pragma flowcc for(mbedtls_ctr_drbg_set_entropy_len) param(1, 2) any
#pragma flowcc for(mbedtls_ctr_drbg_set_entropy_len) param(1) mbedtls_drbg_seeded:integrity or plain
#pragma flowcc for(mbedtls_ctr_drbg_set_nonce_len) param(1, 2) any
#pragma flowcc for(mbedtls_ctr_drbg_set_nonce_len) param(1) mbedtls_drbg_seeded:integrity or plain
/* (ctx, interval) */
#pragma flowcc for(mbedtls_ctr_drbg_set_reseed_interval) param(1, 2) any
#pragma flowcc for(mbedtls_ctr_drbg_set_reseed_interval) param(1) mbedtls_drbg_seeded:integrity or plain
/* (ctx, resistance) */
#pragma flowcc for(mbedtls_hmac_drbg_set_prediction_resistance) param(1, 2) any
#pragma flowcc for(mbedtls_hmac_drbg_set_prediction_resistance) param(1) mbedtls_drbg_seeded:integrity or plain
/* (ctx, len) */
#pragma flowcc for(mbedtls_hmac_drbg_set_entropy_len) param(1, 2) any
#pragma flowcc for(mbedtls_hmac_drbg_set_entropy_len) param(1) mbedtls_drbg_seeded:integrity or plain
/* (ctx, interval) */
#pragma flowcc for(mbedtls_hmac_drbg_set_reseed_interval) param(1, 2) any
#pragma flowcc for(mbedtls_hmac_drbg_set_reseed_interval) param(1) mbedtls_drbg_seeded:integrity or plain
/* (ctx, additional, len) */
#pragma flowcc for(mbedtls_ctr_drbg_reseed) param(1, 2, 3) any
/* (ctx, additional, add_len) */
#pragma flowcc for(mbedtls_ctr_drbg_update_ret) param(1, 2, 3) any
#pragma flowcc for(mbedtls_ctr_drbg_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_hmac_drbg_update_ret) param(1, 2, 3) any
/* (ctx, additional, len) */
#pragma flowcc for(mbedtls_hmac_drbg_reseed) param(1, 2, 3) any
/* (ctx, additional, add_len) */
#pragma flowcc for(mbedtls_hmac_drbg_update) param(1, 2, 3) any

/* Key objects. One that is labelled keeps its label when it is exported. */
/* (ctx, buf, size) */
#pragma flowcc for(mbedtls_pk_write_key_der) param(3) any
#pragma flowcc for(mbedtls_pk_write_key_der) flow(1 -> 2)
#pragma flowcc for(mbedtls_pk_write_key_pem) param(3) any
#pragma flowcc for(mbedtls_pk_write_key_pem) flow(1 -> 2)
/* (ctx) */
#pragma flowcc for(mbedtls_pk_init) param(1) any
#pragma flowcc for(mbedtls_pk_free) param(1) any
/* (ctx, info) */
#pragma flowcc for(mbedtls_pk_setup) param(1, 2) any
/* (ctx) */
#pragma flowcc for(mbedtls_pk_get_bitlen) param(1) any
#pragma flowcc for(mbedtls_pk_get_len) param(1) any
/* (ctx, type) */
#pragma flowcc for(mbedtls_pk_can_do) param(1, 2) any
/* (ctx, md_alg, hash, hash_len, sig, sig_len) */
#pragma flowcc for(mbedtls_pk_verify) param(1, 2, 3, 4, 5, 6) any
/* (ctx, md_alg, hash, hash_len, sig, sig_len, f_rng, p_rng) */
#pragma flowcc for(mbedtls_pk_sign) param(1, 2, 3, 4, 7, 8) any
#pragma flowcc for(mbedtls_pk_sign) fills(5, 6)
/* (ctx, input, ilen, output, olen, osize, f_rng, p_rng) */
#pragma flowcc for(mbedtls_pk_decrypt) param(1, 2, 3, 6, 7, 8) any
#pragma flowcc for(mbedtls_pk_decrypt) fills(4, 5)
#pragma flowcc for(mbedtls_pk_encrypt) param(1, 2, 3, 6, 7, 8) any
#pragma flowcc for(mbedtls_pk_encrypt) fills(4, 5)
/* (ctx) */
#pragma flowcc for(mbedtls_pk_get_type) param(1) any
/* (ctx, key, keylen, pwd, pwdlen) */
#pragma flowcc for(mbedtls_pk_parse_key) param(1, 2, 3, 4, 5) any
/* (ctx, path, password) */
#pragma flowcc for(mbedtls_pk_parse_keyfile) param(1, 3) any
#pragma flowcc for(mbedtls_pk_parse_keyfile) param(2) plain
/* (ctx, buf, size) */
#pragma flowcc for(mbedtls_pk_write_pubkey_der) param(1, 3) any
#pragma flowcc for(mbedtls_pk_write_pubkey_der) fills(2)
#pragma flowcc for(mbedtls_pk_write_pubkey_pem) param(1, 3) any
#pragma flowcc for(mbedtls_pk_write_pubkey_pem) fills(2)
/* (ctx, padding, hash_id) */
#pragma flowcc for(mbedtls_rsa_init) param(1, 2, 3) any
/* (ctx, N, N_len, P, P_len, Q, Q_len, D, D_len, E, E_len) */
#pragma flowcc for(mbedtls_rsa_import_raw) param(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11) any
/* (ctx) */
#pragma flowcc for(mbedtls_rsa_complete) param(1) any
/* (ctx, padding, hash_id) */
#pragma flowcc for(mbedtls_rsa_set_padding) param(1, 2, 3) any
/* (ctx, f_rng, p_rng, nbits, exponent) */
#pragma flowcc for(mbedtls_rsa_gen_key) param(1, 2, 3, 4, 5) any
/* (ctx) */
#pragma flowcc for(mbedtls_rsa_check_privkey) param(1) any
/* (ctx, f_rng, p_rng, mode, ilen, input, output) */
#pragma flowcc for(mbedtls_rsa_pkcs1_encrypt) param(1, 2, 3, 4, 5, 6) any
#pragma flowcc for(mbedtls_rsa_pkcs1_encrypt) fills(7)
/* (ctx, f_rng, p_rng, mode, olen, input, output, output_max_len) */
#pragma flowcc for(mbedtls_rsa_pkcs1_decrypt) param(1, 2, 3, 4, 6, 8) any
#pragma flowcc for(mbedtls_rsa_pkcs1_decrypt) fills(5, 7)
/* (ctx, f_rng, p_rng, mode, md_alg, hashlen, hash, sig) */
#pragma flowcc for(mbedtls_rsa_pkcs1_sign) param(1, 2, 3, 4, 5, 6, 7) any
#pragma flowcc for(mbedtls_rsa_pkcs1_sign) fills(8)
#pragma flowcc for(mbedtls_rsa_pkcs1_verify) param(1, 2, 3, 4, 5, 6, 7, 8) any
/* (ctx) */
#pragma flowcc for(mbedtls_rsa_free) param(1) any
/* (grp, r, s, d, buf, blen, f_rng, p_rng) */
#pragma flowcc for(mbedtls_ecdsa_sign) param(1, 2, 3, 4, 5, 6, 7, 8) any
/* (ctx, md_alg, hash, hlen, sig, slen, f_rng, p_rng) */
#pragma flowcc for(mbedtls_ecdsa_write_signature) param(1, 2, 3, 4, 7, 8) any
#pragma flowcc for(mbedtls_ecdsa_write_signature) fills(5, 6)
/* (ctx, hash, hlen, sig, slen) */
#pragma flowcc for(mbedtls_ecdsa_read_signature) param(1, 2, 3, 4, 5) any
/* (ctx, gid, f_rng, p_rng) */
#pragma flowcc for(mbedtls_ecdsa_genkey) param(1, 2, 3, 4) any
/* (ctx) */
#pragma flowcc for(mbedtls_ecdsa_init) param(1) any
#pragma flowcc for(mbedtls_ecdsa_free) param(1) any
/* (grp, d, Q, f_rng, p_rng) */
#pragma flowcc for(mbedtls_ecdh_gen_public) param(1, 2, 3, 4, 5) any
/* (grp, z, Q, d, f_rng, p_rng) */
#pragma flowcc for(mbedtls_ecdh_compute_shared) param(1, 2, 3, 4, 5, 6) any
/* (ctx) */
#pragma flowcc for(mbedtls_ecdh_init) param(1) any
/* (ctx, grp_id) */
#pragma flowcc for(mbedtls_ecdh_setup) param(1, 2) any
/* (ctx) */
#pragma flowcc for(mbedtls_ecdh_free) param(1) any
/* (ctx, olen, buf, blen, f_rng, p_rng) */
#pragma flowcc for(mbedtls_ecdh_make_params) param(1, 4, 5, 6) any
#pragma flowcc for(mbedtls_ecdh_make_params) fills(2, 3)
#pragma flowcc for(mbedtls_ecdh_make_public) param(1, 4, 5, 6) any
#pragma flowcc for(mbedtls_ecdh_make_public) fills(2, 3)
/* (ctx, buf, blen) */
#pragma flowcc for(mbedtls_ecdh_read_public) param(1, 2, 3) any
/* (ctx, olen, buf, blen, f_rng, p_rng) */
#pragma flowcc for(mbedtls_ecdh_calc_secret) param(1, 4, 5, 6) any
#pragma flowcc for(mbedtls_ecdh_calc_secret) fills(2, 3)

/* Wiping, and the constant-time comparison, which is trusted with its verdict */
/* (buf, len) */
#pragma flowcc for(mbedtls_platform_zeroize) wipe(2 -> 1)
#pragma flowcc for(mbedtls_platform_zeroize) varies(2)
/* (a, b, n) */
#pragma flowcc for(mbedtls_ct_memcmp) param(1, 2, 3) any

/* Encodings and big numbers hide nothing. */
/* (dst, dlen, olen, src, slen) */
#pragma flowcc for(mbedtls_base64_encode) param(2, 5) any
#pragma flowcc for(mbedtls_base64_encode) fills(3)
#pragma flowcc for(mbedtls_base64_encode) flow(4 -> 1)
#pragma flowcc for(mbedtls_base64_decode) param(2, 5) any
#pragma flowcc for(mbedtls_base64_decode) fills(3)
#pragma flowcc for(mbedtls_base64_decode) flow(4 -> 1)
/* (X) */
#pragma flowcc for(mbedtls_mpi_init) param(1) any
#pragma flowcc for(mbedtls_mpi_free) param(1) any
/* (X, buf, buflen) */
#pragma flowcc for(mbedtls_mpi_read_binary) param(3) any
#pragma flowcc for(mbedtls_mpi_read_binary) flow(2 -> 1)
#pragma flowcc for(mbedtls_mpi_read_binary_le) param(3) any
#pragma flowcc for(mbedtls_mpi_read_binary_le) flow(2 -> 1)
/* (X, radix, s) */
#pragma flowcc for(mbedtls_mpi_read_string) param(2) any
#pragma flowcc for(mbedtls_mpi_read_string) flow(3 -> 1)
/* (X, buf, buflen) */
#pragma flowcc for(mbedtls_mpi_write_binary) param(3) any
#pragma flowcc for(mbedtls_mpi_write_binary) flow(1 -> 2)
#pragma flowcc for(mbedtls_mpi_write_binary_le) param(3) any
#pragma flowcc for(mbedtls_mpi_write_binary_le) flow(1 -> 2)
/* (X, radix, buf, buflen, olen) */
#pragma flowcc for(mbedtls_mpi_write_string) param(2, 4) any
#pragma flowcc for(mbedtls_mpi_write_string) fills(5)
#pragma flowcc for(mbedtls_mpi_write_string) flow(1 -> 3)

/* Input, and the keys of a connection */
/* (ctx, buf, len) */
#pragma flowcc for(mbedtls_net_recv) param(1, 3) any
#pragma flowcc for(mbedtls_net_recv) fills(2)
/* (ctx, buf, len, timeout) */
#pragma flowcc for(mbedtls_net_recv_timeout) param(1, 3, 4) any
#pragma flowcc for(mbedtls_net_recv_timeout) fills(2)
/* (conf, f_rng, p_rng) */
#pragma flowcc for(mbedtls_ssl_conf_rng) param(1, 2, 3) any
/* (conf, own_cert, pk_key) */
#pragma flowcc for(mbedtls_ssl_conf_own_cert) param(1, 2, 3) any
/* (conf, psk, psk_len, psk_identity, psk_identity_len) */
#pragma flowcc for(mbedtls_ssl_conf_psk) param(1, 2, 3, 5) any
#pragma flowcc for(mbedtls_ssl_conf_psk) param(4) plain
/* (ssl, psk, psk_len) */
#pragma flowcc for(mbedtls_ssl_set_hs_psk) param(1, 2, 3) any
/* (ssl, buf, len) */
#pragma flowcc for(mbedtls_ssl_read) param(1, 3) any
#pragma flowcc for(mbedtls_ssl_read) fills(2)

/* Output takes no secret, over TLS either. */
/* (ctx, buf, len) */
#pragma flowcc for(mbedtls_net_send) param(2) plain
/* (ssl, buf, len) */
#pragma flowcc for(mbedtls_ssl_write) param(2) plain
/* (ssl, level, file, line, format) */
#pragma flowcc for(mbedtls_debug_print_msg) param(3, 5) plain
/* (ssl, level, file, line, text, buf, len) */
#pragma flowcc for(mbedtls_debug_print_buf) param(3, 5, 6) plain

/* PSA keys. One whose identifier is labelled keeps that label when it is exported. */
/* (key, data, data_size, data_length) */
#pragma flowcc for(psa_export_key) param(3) any
#pragma flowcc for(psa_export_key) fills(4)
#pragma flowcc for(psa_export_key) flow(1 -> 2)
/* (key) */
#pragma flowcc for(psa_purge_key) param(1) any
/* (source_key, attributes, target_key) */
#pragma flowcc for(psa_copy_key) param(1, 2) any
#pragma flowcc for(psa_copy_key) fills(3)
/* (key) */
#pragma flowcc for(psa_destroy_key) param(1) any
/* (attributes, data, data_length, key) */
#pragma flowcc for(psa_import_key) param(1, 2, 3) any
#pragma flowcc for(psa_import_key) fills(4)
/* (key, data, data_size, data_length) */
#pragma flowcc for(psa_export_public_key) param(1, 3) any
#pragma flowcc for(psa_export_public_key) fills(2, 4)
/* (attributes, key) */
#pragma flowcc for(psa_generate_key) param(1) any
#pragma flowcc for(psa_generate_key) fills(2)
/* (key, attributes) */
#pragma flowcc for(psa_get_key_attributes) param(1, 2) any
/* (output, output_size) */
#pragma flowcc for(psa_generate_random) param(2) any
#pragma flowcc for(psa_generate_random) fills(1)

/* PSA hashes and MACs */
#pragma flowcc for(psa_hash_operation_init) ensures(return) plain
#pragma flowcc for(psa_mac_operation_init) ensures(return) plain
#pragma flowcc for(psa_cipher_operation_init) ensures(return) plain
#pragma flowcc for(psa_aead_operation_init) ensures(return) plain
/* (operation, alg) */
#pragma flowcc for(psa_hash_setup) param(1, 2) any
#pragma flowcc for(psa_hash_setup) ensures(1) psa_hash_open:integrity
/* (operation, input, input_length) */
#pragma flowcc for(psa_hash_update) param(1, 2, 3) any
#pragma flowcc for(psa_hash_update) param(1) psa_hash_open:integrity or untracked
/* (operation, hash, hash_size, hash_length) */
#pragma flowcc for(psa_hash_finish) param(1, 3) any
#pragma flowcc for(psa_hash_finish) fills(2, 4)
#pragma flowcc for(psa_hash_finish) param(1) psa_hash_open:integrity or untracked
#pragma flowcc for(psa_hash_finish) ensures(1) plain
/* (operation, hash, hash_length) */
#pragma flowcc for(psa_hash_verify) param(1, 2, 3) any
#pragma flowcc for(psa_hash_verify) param(1) psa_hash_open:integrity or untracked
#pragma flowcc for(psa_hash_verify) ensures(1) plain
/* (operation, key, alg) */
#pragma flowcc for(psa_mac_sign_setup) param(1, 2, 3) any
#pragma flowcc for(psa_mac_sign_setup) ensures(1) psa_mac_open:integrity
#pragma flowcc for(psa_mac_verify_setup) param(1, 2, 3) any
#pragma flowcc for(psa_mac_verify_setup) ensures(1) psa_mac_open:integrity
/* (operation, input, input_length) */
#pragma flowcc for(psa_mac_update) param(1, 2, 3) any
#pragma flowcc for(psa_mac_update) param(1) psa_mac_open:integrity or untracked
/* (operation, mac, mac_size, mac_length) */
#pragma flowcc for(psa_mac_sign_finish) param(1, 3) any
#pragma flowcc for(psa_mac_sign_finish) fills(2, 4)
#pragma flowcc for(psa_mac_sign_finish) param(1) psa_mac_open:integrity or untracked
#pragma flowcc for(psa_mac_sign_finish) ensures(1) plain
#pragma flowcc for(psa_mac_sign_finish) tag(2)
/* (operation, mac, mac_length) */
#pragma flowcc for(psa_mac_verify_finish) param(1, 2, 3) any
#pragma flowcc for(psa_mac_verify_finish) param(1) psa_mac_open:integrity or untracked
#pragma flowcc for(psa_mac_verify_finish) ensures(1) plain
/* (operation) */
#pragma flowcc for(psa_hash_abort) param(1) any
#pragma flowcc for(psa_hash_abort) ensures(1) plain
#pragma flowcc for(psa_mac_abort) param(1) any
#pragma flowcc for(psa_mac_abort) ensures(1) plain
/* (alg, input, input_length, hash, hash_size, hash_length) */
#pragma flowcc for(psa_hash_compute) param(1, 2, 3, 5) any
#pragma flowcc for(psa_hash_compute) fills(4, 6)
/* (alg, input, input_length, hash, hash_length) */
#pragma flowcc for(psa_hash_compare) param(1, 2, 3, 4, 5) any
/* (source_operation, target_operation) */
#pragma flowcc for(psa_hash_clone) param(1, 2) any
/* (key, alg, input, input_length, mac, mac_size, mac_length) */
#pragma flowcc for(psa_mac_compute) param(1, 2, 3, 4, 6) any
#pragma flowcc for(psa_mac_compute) fills(5, 7)
#pragma flowcc for(psa_mac_compute) tag(5)
/* (key, alg, input, input_length, mac, mac_length) */
#pragma flowcc for(psa_mac_verify) param(1, 2, 3, 4, 5, 6) any

/* PSA ciphers */
/* (operation, key, alg) */
#pragma flowcc for(psa_cipher_encrypt_setup) param(1, 2, 3) any
#pragma flowcc for(psa_cipher_encrypt_setup) ensures(1) psa_cipher_open:integrity
#pragma flowcc for(psa_cipher_decrypt_setup) param(1, 2, 3) any
#pragma flowcc for(psa_cipher_decrypt_setup) ensures(1) psa_cipher_open:integrity
/* (operation, iv, iv_size, iv_length) */
#pragma flowcc for(psa_cipher_generate_iv) param(1, 3) any
#pragma flowcc for(psa_cipher_generate_iv) fills(2, 4)
#pragma flowcc for(psa_cipher_generate_iv) param(1) psa_cipher_open:integrity or untracked
/* (operation, iv, iv_length) */
#pragma flowcc for(psa_cipher_set_iv) param(1, 3) any
#pragma flowcc for(psa_cipher_set_iv) param(2) plain
#pragma flowcc for(psa_cipher_set_iv) param(1) psa_cipher_open:integrity or untracked
/* (operation, input, input_length, output, output_size, output_length) */
#pragma flowcc for(psa_cipher_update) param(1, 2, 3, 5) any
#pragma flowcc for(psa_cipher_update) fills(4, 6)
#pragma flowcc for(psa_cipher_update) param(1) psa_cipher_open:integrity or untracked
/* (operation, output, output_size, output_length) */
#pragma flowcc for(psa_cipher_finish) param(1, 3) any
#pragma flowcc for(psa_cipher_finish) fills(2, 4)
#pragma flowcc for(psa_cipher_finish) param(1) psa_cipher_open:integrity or untracked
#pragma flowcc for(psa_cipher_finish) ensures(1) plain
/* (operation, key, alg) */
#pragma flowcc for(psa_aead_encrypt_setup) param(1, 2, 3) any
#pragma flowcc for(psa_aead_encrypt_setup) ensures(1) psa_aead_open:integrity
#pragma flowcc for(psa_aead_decrypt_setup) param(1, 2, 3) any
#pragma flowcc for(psa_aead_decrypt_setup) ensures(1) psa_aead_open:integrity
/* (operation, input, input_length) */
#pragma flowcc for(psa_aead_update_ad) param(1, 3) any
#pragma flowcc for(psa_aead_update_ad) param(2) plain
#pragma flowcc for(psa_aead_update_ad) param(1) psa_aead_open:integrity or untracked
/* (operation, nonce, nonce_size, nonce_length) */
#pragma flowcc for(psa_aead_generate_nonce) param(1, 3) any
#pragma flowcc for(psa_aead_generate_nonce) fills(2, 4)
#pragma flowcc for(psa_aead_generate_nonce) param(1) psa_aead_open:integrity or untracked
/* (operation, nonce, nonce_length) */
#pragma flowcc for(psa_aead_set_nonce) param(1, 3) any
#pragma flowcc for(psa_aead_set_nonce) param(2) plain
#pragma flowcc for(psa_aead_set_nonce) param(1) psa_aead_open:integrity or untracked
/* (operation, ad_length, plaintext_length) */
#pragma flowcc for(psa_aead_set_lengths) param(1, 2, 3) any
#pragma flowcc for(psa_aead_set_lengths) param(1) psa_aead_open:integrity or untracked
/* (operation, input, input_length, output, output_size, output_length) */
#pragma flowcc for(psa_aead_update) param(1, 2, 3, 5) any
#pragma flowcc for(psa_aead_update) fills(4, 6)
#pragma flowcc for(psa_aead_update) param(1) psa_aead_open:integrity or untracked
/* (operation, ciphertext, ciphertext_size, ciphertext_length, tag, tag_size, tag_length) */
#pragma flowcc for(psa_aead_finish) param(1, 3, 6) any
#pragma flowcc for(psa_aead_finish) fills(2, 4, 5, 7)
#pragma flowcc for(psa_aead_finish) param(1) psa_aead_open:integrity or untracked
#pragma flowcc for(psa_aead_finish) ensures(1) plain
#pragma flowcc for(psa_aead_finish) tag(5)
/* (operation, plaintext, plaintext_size, plaintext_length, tag, tag_length) */
#pragma flowcc for(psa_aead_verify) param(1, 3, 5, 6) any
#pragma flowcc for(psa_aead_verify) fills(2, 4)
#pragma flowcc for(psa_aead_verify) param(1) psa_aead_open:integrity or untracked
#pragma flowcc for(psa_aead_verify) ensures(1) plain
/* (operation) */
#pragma flowcc for(psa_cipher_abort) param(1) any
#pragma flowcc for(psa_cipher_abort) ensures(1) plain
#pragma flowcc for(psa_aead_abort) param(1) any
#pragma flowcc for(psa_aead_abort) ensures(1) plain
/* (key, alg, input, input_length, output, output_size, output_length) */
#pragma flowcc for(psa_cipher_encrypt) param(1, 2, 3, 4, 6) any
#pragma flowcc for(psa_cipher_encrypt) fills(5, 7)
#pragma flowcc for(psa_cipher_decrypt) param(1, 2, 3, 4, 6) any
#pragma flowcc for(psa_cipher_decrypt) fills(5, 7)
/* (key, alg, nonce, nonce_length, additional_data, additional_data_length, plaintext, plaintext_length, ciphertext, ciphertext_size, ciphertext_length) */
#pragma flowcc for(psa_aead_encrypt) param(1, 2, 4, 6, 7, 8, 10) any
#pragma flowcc for(psa_aead_encrypt) param(3, 5) plain
#pragma flowcc for(psa_aead_encrypt) fills(9, 11)
/* (key, alg, nonce, nonce_length, additional_data, additional_data_length, ciphertext, ciphertext_length, plaintext, plaintext_size, plaintext_length) */
#pragma flowcc for(psa_aead_decrypt) param(1, 2, 4, 6, 7, 8, 10) any
#pragma flowcc for(psa_aead_decrypt) param(3, 5) plain
#pragma flowcc for(psa_aead_decrypt) fills(9, 11)
/* (key, alg, input, input_length, salt, salt_length, output, output_size, output_length) */
#pragma flowcc for(psa_asymmetric_encrypt) param(1, 2, 3, 4, 6, 8) any
#pragma flowcc for(psa_asymmetric_encrypt) param(5) plain
#pragma flowcc for(psa_asymmetric_encrypt) fills(7, 9)
#pragma flowcc for(psa_asymmetric_decrypt) param(1, 2, 3, 4, 6, 8) any
#pragma flowcc for(psa_asymmetric_decrypt) param(5) plain
#pragma flowcc for(psa_asymmetric_decrypt) fills(7, 9)

/* PSA signatures, derivation and agreement */
/* (key, alg, input, input_length, signature, signature_size, signature_length) */
#pragma flowcc for(psa_sign_message) param(1, 2, 3, 4, 6) any
#pragma flowcc for(psa_sign_message) fills(5, 7)
/* (key, alg, input, input_length, signature, signature_length) */
#pragma flowcc for(psa_verify_message) param(1, 2, 3, 4, 5, 6) any
/* (key, alg, hash, hash_length, signature, signature_size, signature_length) */
#pragma flowcc for(psa_sign_hash) param(1, 2, 3, 4, 6) any
#pragma flowcc for(psa_sign_hash) fills(5, 7)
/* (key, alg, hash, hash_length, signature, signature_length) */
#pragma flowcc for(psa_verify_hash) param(1, 2, 3, 4, 5, 6) any
/* (operation, alg) */
#pragma flowcc for(psa_key_derivation_setup) param(1, 2) any
/* (operation, capacity) */
#pragma flowcc for(psa_key_derivation_get_capacity) param(1) any
#pragma flowcc for(psa_key_derivation_get_capacity) fills(2)
#pragma flowcc for(psa_key_derivation_set_capacity) param(1, 2) any
/* (operation, step, data, data_length) */
#pragma flowcc for(psa_key_derivation_input_bytes) param(1, 2, 3, 4) any
/* (operation, step, key) */
#pragma flowcc for(psa_key_derivation_input_key) param(1, 2, 3) any
/* (operation, step, private_key, peer_key, peer_key_length) */
#pragma flowcc for(psa_key_derivation_key_agreement) param(1, 2, 3, 5) any
#pragma flowcc for(psa_key_derivation_key_agreement) param(4) plain
/* (operation, output, output_length) */
#pragma flowcc for(psa_key_derivation_output_bytes) param(1, 3) any
#pragma flowcc for(psa_key_derivation_output_bytes) fills(2)
/* (attributes, operation, key) */
#pragma flowcc for(psa_key_derivation_output_key) param(1, 2) any
#pragma flowcc for(psa_key_derivation_output_key) fills(3)
/* (operation) */
#pragma flowcc for(psa_key_derivation_abort) param(1) any
/* (alg, private_key, peer_key, peer_key_length, output, output_size, output_length) */
#pragma flowcc for(psa_raw_key_agreement) param(1, 2, 4, 6) any
#pragma flowcc for(psa_raw_key_agreement) param(3) plain
#pragma flowcc for(psa_raw_key_agreement) fills(5, 7)

/* [later] The lines from here on are for version 3.6. They take the place of a function's other lines if
   the last parameter that they name is its last. */
/* (ctx, mode, iv, iv_len) */
#pragma flowcc for(mbedtls_gcm_starts) param(1, 2, 4) any
#pragma flowcc for(mbedtls_gcm_starts) param(3) plain
#pragma flowcc for(mbedtls_gcm_starts) param(1) mbedtls_gcm_keyed:integrity or mbedtls_gcm_open:integrity or untracked
#pragma flowcc for(mbedtls_gcm_starts) ensures(1) mbedtls_gcm_open:integrity
/* (ctx, add, add_len) */
#pragma flowcc for(mbedtls_gcm_update_ad) param(1, 3) any
#pragma flowcc for(mbedtls_gcm_update_ad) param(2) plain
#pragma flowcc for(mbedtls_gcm_update_ad) param(1) mbedtls_gcm_open:integrity or untracked
/* (ctx, input, input_length, output, output_size, output_length) */
#pragma flowcc for(mbedtls_gcm_update) param(1, 2, 3, 5) any
#pragma flowcc for(mbedtls_gcm_update) fills(4, 6)
#pragma flowcc for(mbedtls_gcm_update) param(1) mbedtls_gcm_open:integrity or untracked
/* (ctx, output, output_size, output_length, tag, tag_len) */
#pragma flowcc for(mbedtls_gcm_finish) param(1, 3, 6) any
#pragma flowcc for(mbedtls_gcm_finish) fills(2, 4, 5)
#pragma flowcc for(mbedtls_gcm_finish) tag(5)
#pragma flowcc for(mbedtls_gcm_finish) param(1) mbedtls_gcm_open:integrity or untracked
#pragma flowcc for(mbedtls_gcm_finish) ensures(1) mbedtls_gcm_keyed:integrity
/* (ctx, mode, iv, iv_len) */
#pragma flowcc for(mbedtls_ccm_starts) param(1, 2, 4) any
#pragma flowcc for(mbedtls_ccm_starts) param(3) plain
#pragma flowcc for(mbedtls_ccm_starts) param(1) mbedtls_ccm_keyed:integrity or untracked
/* (ctx, total_ad_len, plaintext_len, tag_len) */
#pragma flowcc for(mbedtls_ccm_set_lengths) param(1, 2, 3, 4) any
#pragma flowcc for(mbedtls_ccm_set_lengths) param(1) mbedtls_ccm_keyed:integrity or plain
/* (ctx, ad, ad_len) */
#pragma flowcc for(mbedtls_ccm_update_ad) param(1, 3) any
#pragma flowcc for(mbedtls_ccm_update_ad) param(2) plain
#pragma flowcc for(mbedtls_ccm_update_ad) param(1) mbedtls_ccm_keyed:integrity or untracked
/* (ctx, input, input_len, output, output_size, output_len) */
#pragma flowcc for(mbedtls_ccm_update) param(1, 2, 3, 5) any
#pragma flowcc for(mbedtls_ccm_update) fills(4, 6)
#pragma flowcc for(mbedtls_ccm_update) param(1) mbedtls_ccm_keyed:integrity or untracked
/* (ctx, tag, tag_len) */
#pragma flowcc for(mbedtls_ccm_finish) param(1, 3) any
#pragma flowcc for(mbedtls_ccm_finish) fills(2)
#pragma flowcc for(mbedtls_ccm_finish) tag(2)
#pragma flowcc for(mbedtls_ccm_finish) param(1) mbedtls_ccm_keyed:integrity or untracked
/* (ctx, output, olen, invalid_padding) */
#pragma flowcc for(mbedtls_cipher_finish_padded) param(1) any
#pragma flowcc for(mbedtls_cipher_finish_padded) fills(2, 3, 4)
#pragma flowcc for(mbedtls_cipher_finish_padded) param(1) mbedtls_cipher_open:integrity or untracked
#pragma flowcc for(mbedtls_cipher_finish_padded) ensures(1) plain
/* (ctx) */
#pragma flowcc for(mbedtls_sha3_init) param(1) any
#pragma flowcc for(mbedtls_sha3_init) ensures(1) plain
#pragma flowcc for(mbedtls_sha3_free) param(1) any
#pragma flowcc for(mbedtls_sha3_free) ensures(1) plain
#pragma flowcc for(mbedtls_md_info_from_ctx) param(1) any
#pragma flowcc for(mbedtls_rsa_init) param(1) any
#pragma flowcc for(mbedtls_rsa_get_bitlen) param(1) any
/* (dst, src) */
#pragma flowcc for(mbedtls_sha3_clone) param(1, 2) any
/* (ctx, id) */
#pragma flowcc for(mbedtls_sha3_starts) param(1, 2) any
#pragma flowcc for(mbedtls_sha3_starts) ensures(1) mbedtls_sha3_open:integrity
/* (ctx, input, ilen) */
#pragma flowcc for(mbedtls_sha3_update) param(1, 2, 3) any
#pragma flowcc for(mbedtls_sha3_update) param(1) mbedtls_sha3_open:integrity or untracked
/* (ctx, output, olen) */
#pragma flowcc for(mbedtls_sha3_finish) param(1, 3) any
#pragma flowcc for(mbedtls_sha3_finish) fills(2)
#pragma flowcc for(mbedtls_sha3_finish) param(1) mbedtls_sha3_open:integrity or untracked
#pragma flowcc for(mbedtls_sha3_finish) ensures(1) plain
/* (id, input, ilen, output, olen) */
#pragma flowcc for(mbedtls_sha3) param(1, 2, 3, 5) any
#pragma flowcc for(mbedtls_sha3) fills(4)
/* (pbe_params, mode, pwd, pwdlen, data, datalen, output, output_size, output_len) */
#pragma flowcc for(mbedtls_pkcs5_pbes2_ext) param(1, 2, 3, 4, 5, 6, 8) any
#pragma flowcc for(mbedtls_pkcs5_pbes2_ext) fills(7, 9)
/* (md_type, password, plen, salt, slen, iteration_count, key_length, output) */
#pragma flowcc for(mbedtls_pkcs5_pbkdf2_hmac_ext) param(1, 2, 3, 5, 6, 7) any
#pragma flowcc for(mbedtls_pkcs5_pbkdf2_hmac_ext) param(4) plain
#pragma flowcc for(mbedtls_pkcs5_pbkdf2_hmac_ext) fills(8)
/* (ctx, md_alg, hash, hash_len, sig, sig_size, sig_len, f_rng, p_rng) */
#pragma flowcc for(mbedtls_pk_sign) param(1, 2, 3, 4, 6, 8, 9) any
#pragma flowcc for(mbedtls_pk_sign) fills(5, 7)
#pragma flowcc for(mbedtls_ecdsa_write_signature) param(1, 2, 3, 4, 6, 8, 9) any
#pragma flowcc for(mbedtls_ecdsa_write_signature) fills(5, 7)
/* (pk_type, ctx, md_alg, hash, hash_len, sig, sig_size, sig_len, f_rng, p_rng) */
#pragma flowcc for(mbedtls_pk_sign_ext) param(1, 2, 3, 4, 5, 7, 9, 10) any
#pragma flowcc for(mbedtls_pk_sign_ext) fills(6, 8)
/* (ctx, key, keylen, pwd, pwdlen, f_rng, p_rng) */
#pragma flowcc for(mbedtls_pk_parse_key) param(1, 2, 3, 4, 5, 6, 7) any
/* (ctx, path, password, f_rng, p_rng) */
#pragma flowcc for(mbedtls_pk_parse_keyfile) param(1, 3, 4, 5) any
#pragma flowcc for(mbedtls_pk_parse_keyfile) param(2) plain
/* (pk, usage, attributes) */
#pragma flowcc for(mbedtls_pk_get_psa_attributes) param(1, 2) any
#pragma flowcc for(mbedtls_pk_get_psa_attributes) fills(3)
/* (pk, attributes, key_id) */
#pragma flowcc for(mbedtls_pk_import_into_psa) param(2) any
#pragma flowcc for(mbedtls_pk_import_into_psa) flow(1 -> 3)
/* (key_id, pk) */
#pragma flowcc for(mbedtls_pk_copy_from_psa) flow(1 -> 2)
#pragma flowcc for(mbedtls_pk_copy_public_from_psa) param(1, 2) any
/* (key, olen, buf, buflen) */
#pragma flowcc for(mbedtls_ecp_write_key_ext) param(4) any
#pragma flowcc for(mbedtls_ecp_write_key_ext) fills(2)
#pragma flowcc for(mbedtls_ecp_write_key_ext) flow(1 -> 3)
/* (key, format, olen, buf, buflen) */
#pragma flowcc for(mbedtls_ecp_write_public_key) param(1, 2, 5) any
#pragma flowcc for(mbedtls_ecp_write_public_key) fills(3, 4)
/* (ctx, f_rng, p_rng, ilen, input, output) */
#pragma flowcc for(mbedtls_rsa_pkcs1_encrypt) param(1, 2, 3, 4, 5) any
#pragma flowcc for(mbedtls_rsa_pkcs1_encrypt) fills(6)
/* (ctx, f_rng, p_rng, olen, input, output, output_max_len) */
#pragma flowcc for(mbedtls_rsa_pkcs1_decrypt) param(1, 2, 3, 5, 7) any
#pragma flowcc for(mbedtls_rsa_pkcs1_decrypt) fills(4, 6)
/* (ctx, f_rng, p_rng, md_alg, hashlen, hash, sig) */
#pragma flowcc for(mbedtls_rsa_pkcs1_sign) param(1, 2, 3, 4, 5, 6) any
#pragma flowcc for(mbedtls_rsa_pkcs1_sign) fills(7)
/* (ctx, md_alg, hashlen, hash, sig) */
#pragma flowcc for(mbedtls_rsa_pkcs1_verify) param(1, 2, 3, 4, 5) any
/* (operation, step, value) */
#pragma flowcc for(psa_key_derivation_input_integer) param(1, 2, 3) any
/* (operation, expected, expected_length) */
#pragma flowcc for(psa_key_derivation_verify_bytes) param(1, 2, 3) any
/* (operation, expected) */
#pragma flowcc for(psa_key_derivation_verify_key) param(1, 2) any

/* [program] The lines from here on hold under the option program.

   A raw key has the secrecy of its password. */
#pragma flowcc for(mbedtls_pkcs5_pbkdf2_hmac) derive(2 -> 8)
#pragma flowcc for(mbedtls_pkcs5_pbkdf2_hmac_ext) derive(2 -> 8)

/* Validators. Every failure is negative, so a test for that is as good as one for 0. */
#pragma flowcc for(mbedtls_pk_verify) ensures(3) mbedtls_verified:integrity when(return >= 0)
#pragma flowcc for(psa_verify_message) ensures(3) mbedtls_verified:integrity when(return >= 0)
#pragma flowcc for(psa_verify_hash) ensures(3) mbedtls_verified:integrity when(return >= 0)
#pragma flowcc for(psa_mac_verify) ensures(3) mbedtls_verified:integrity when(return >= 0)
#pragma flowcc for(mbedtls_ecdsa_read_signature) ensures(2) mbedtls_verified:integrity when(return >= 0)
/* (grp, pt) */
#pragma flowcc for(mbedtls_ecp_check_pubkey) ensures(2) mbedtls_valid_point:integrity when(return >= 0)
#pragma flowcc for(mbedtls_ecp_mul) param(4) mbedtls_valid_point:integrity or untracked
#pragma flowcc for(mbedtls_ecdh_compute_shared) param(3) mbedtls_valid_point:integrity or untracked

/* Verifications */
#pragma flowcc for(mbedtls_pk_verify) verifies(return >= 0)
#pragma flowcc for(mbedtls_rsa_pkcs1_verify) verifies(return >= 0)
#pragma flowcc for(mbedtls_ecdsa_read_signature) verifies(return >= 0)
#pragma flowcc for(mbedtls_ccm_auth_decrypt) verifies(return >= 0)
#pragma flowcc for(mbedtls_chachapoly_auth_decrypt) verifies(return >= 0)
#pragma flowcc for(mbedtls_cipher_auth_decrypt_ext) verifies(return >= 0)
#pragma flowcc for(mbedtls_gcm_auth_decrypt) verifies(return >= 0)
#pragma flowcc for(psa_aead_decrypt) verifies(return >= 0)
#pragma flowcc for(psa_aead_verify) verifies(return >= 0)
#pragma flowcc for(psa_hash_verify) verifies(return >= 0)
#pragma flowcc for(psa_mac_verify) verifies(return >= 0)
#pragma flowcc for(psa_mac_verify_finish) verifies(return >= 0)
#pragma flowcc for(psa_verify_hash) verifies(return >= 0)
#pragma flowcc for(psa_verify_message) verifies(return >= 0)
