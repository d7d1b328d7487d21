/* The policy of OpenSSL 3. A macro such as OPENSSL_free or EVP_SignUpdate is covered by the function that
   it calls.

   Keys, messages, contexts and lengths take any secret; what travels in the clear is plain. An output may
   be a secret buffer or a plain one, unless it holds a secret given to the same call. docs/packs.md gives
   the reasons. The comments in brackets name the parameters of the lines below them. */

/* Ciphers */
#pragma flowcc for(EVP_CIPHER_CTX_new) ensures(return) plain
/* (ctx, cipher, key, iv) */
#pragma flowcc for(EVP_EncryptInit) param(1, 2, 3) any
#pragma flowcc for(EVP_EncryptInit) param(4) plain
#pragma flowcc for(EVP_EncryptInit) ensures(1) openssl_cipher_open:integrity
/* (ctx, cipher, impl, key, iv) */
#pragma flowcc for(EVP_EncryptInit_ex) param(1, 2, 3, 4) any
#pragma flowcc for(EVP_EncryptInit_ex) param(5) plain
#pragma flowcc for(EVP_EncryptInit_ex) ensures(1) openssl_cipher_open:integrity
/* (ctx, cipher, key, iv, params) */
#pragma flowcc for(EVP_EncryptInit_ex2) param(1, 2, 3, 5) any
#pragma flowcc for(EVP_EncryptInit_ex2) param(4) plain
#pragma flowcc for(EVP_EncryptInit_ex2) ensures(1) openssl_cipher_open:integrity
/* (ctx, cipher, key, iv) */
#pragma flowcc for(EVP_DecryptInit) param(1, 2, 3) any
#pragma flowcc for(EVP_DecryptInit) param(4) plain
#pragma flowcc for(EVP_DecryptInit) ensures(1) openssl_cipher_open:integrity
/* (ctx, cipher, impl, key, iv) */
#pragma flowcc for(EVP_DecryptInit_ex) param(1, 2, 3, 4) any
#pragma flowcc for(EVP_DecryptInit_ex) param(5) plain
#pragma flowcc for(EVP_DecryptInit_ex) ensures(1) openssl_cipher_open:integrity
/* (ctx, cipher, key, iv, params) */
#pragma flowcc for(EVP_DecryptInit_ex2) param(1, 2, 3, 5) any
#pragma flowcc for(EVP_DecryptInit_ex2) param(4) plain
#pragma flowcc for(EVP_DecryptInit_ex2) ensures(1) openssl_cipher_open:integrity
/* (ctx, cipher, key, iv, enc) */
#pragma flowcc for(EVP_CipherInit) param(1, 2, 3, 5) any
#pragma flowcc for(EVP_CipherInit) param(4) plain
#pragma flowcc for(EVP_CipherInit) ensures(1) openssl_cipher_open:integrity
/* (ctx, cipher, impl, key, iv, enc) */
#pragma flowcc for(EVP_CipherInit_ex) param(1, 2, 3, 4, 6) any
#pragma flowcc for(EVP_CipherInit_ex) param(5) plain
#pragma flowcc for(EVP_CipherInit_ex) ensures(1) openssl_cipher_open:integrity
/* (ctx, cipher, key, iv, enc, params) */
#pragma flowcc for(EVP_CipherInit_ex2) param(1, 2, 3, 5, 6) any
#pragma flowcc for(EVP_CipherInit_ex2) param(4) plain
#pragma flowcc for(EVP_CipherInit_ex2) ensures(1) openssl_cipher_open:integrity
/* (ctx, type, ek, ekl, iv, priv) */
#pragma flowcc for(EVP_OpenInit) param(1, 2, 3, 4, 6) any
#pragma flowcc for(EVP_OpenInit) param(5) plain
#pragma flowcc for(EVP_OpenInit) ensures(1) openssl_cipher_open:integrity
/* (ctx, type, ek, ekl, iv, pubk, npubk) */
#pragma flowcc for(EVP_SealInit) param(1, 2, 6, 7) any
#pragma flowcc for(EVP_SealInit) fills(3, 4, 5)
#pragma flowcc for(EVP_SealInit) ensures(1) openssl_cipher_open:integrity
/* (ctx, out, outl, in, inl) */
#pragma flowcc for(EVP_EncryptUpdate) param(1, 4, 5) any
#pragma flowcc for(EVP_EncryptUpdate) fills(2, 3)
#pragma flowcc for(EVP_EncryptUpdate) param(1) openssl_cipher_open:integrity or untracked
#pragma flowcc for(EVP_DecryptUpdate) param(1, 4, 5) any
#pragma flowcc for(EVP_DecryptUpdate) fills(2, 3)
#pragma flowcc for(EVP_DecryptUpdate) param(1) openssl_cipher_open:integrity or untracked
#pragma flowcc for(EVP_CipherUpdate) param(1, 4, 5) any
#pragma flowcc for(EVP_CipherUpdate) fills(2, 3)
#pragma flowcc for(EVP_CipherUpdate) param(1) openssl_cipher_open:integrity or untracked
/* (c, out, in, inl) */
#pragma flowcc for(EVP_Cipher) param(1, 3, 4) any
#pragma flowcc for(EVP_Cipher) fills(2)
#pragma flowcc for(EVP_Cipher) param(1) openssl_cipher_open:integrity or untracked
/* (ctx, out, outl) */
#pragma flowcc for(EVP_EncryptFinal_ex) param(1) any
#pragma flowcc for(EVP_EncryptFinal_ex) fills(2, 3)
#pragma flowcc for(EVP_EncryptFinal_ex) param(1) openssl_cipher_open:integrity or untracked
#pragma flowcc for(EVP_EncryptFinal_ex) ensures(1) plain
#pragma flowcc for(EVP_EncryptFinal) param(1) any
#pragma flowcc for(EVP_EncryptFinal) fills(2, 3)
#pragma flowcc for(EVP_EncryptFinal) param(1) openssl_cipher_open:integrity or untracked
#pragma flowcc for(EVP_EncryptFinal) ensures(1) plain
/* (ctx, outm, outl) */
#pragma flowcc for(EVP_DecryptFinal) param(1) any
#pragma flowcc for(EVP_DecryptFinal) fills(2, 3)
#pragma flowcc for(EVP_DecryptFinal) param(1) openssl_cipher_open:integrity or untracked
#pragma flowcc for(EVP_DecryptFinal) ensures(1) plain
#pragma flowcc for(EVP_DecryptFinal_ex) param(1) any
#pragma flowcc for(EVP_DecryptFinal_ex) fills(2, 3)
#pragma flowcc for(EVP_DecryptFinal_ex) param(1) openssl_cipher_open:integrity or untracked
#pragma flowcc for(EVP_DecryptFinal_ex) ensures(1) plain
#pragma flowcc for(EVP_CipherFinal) param(1) any
#pragma flowcc for(EVP_CipherFinal) fills(2, 3)
#pragma flowcc for(EVP_CipherFinal) param(1) openssl_cipher_open:integrity or untracked
#pragma flowcc for(EVP_CipherFinal) ensures(1) plain
#pragma flowcc for(EVP_CipherFinal_ex) param(1) any
#pragma flowcc for(EVP_CipherFinal_ex) fills(2, 3)
#pragma flowcc for(EVP_CipherFinal_ex) param(1) openssl_cipher_open:integrity or untracked
#pragma flowcc for(EVP_CipherFinal_ex) ensures(1) plain
/* (ctx, out, outl) */
#pragma flowcc for(EVP_OpenFinal) param(1) any
#pragma flowcc for(EVP_OpenFinal) fills(2, 3)
#pragma flowcc for(EVP_OpenFinal) param(1) openssl_cipher_open:integrity or untracked
#pragma flowcc for(EVP_OpenFinal) ensures(1) plain
#pragma flowcc for(EVP_SealFinal) param(1) any
#pragma flowcc for(EVP_SealFinal) fills(2, 3)
#pragma flowcc for(EVP_SealFinal) param(1) openssl_cipher_open:integrity or untracked
#pragma flowcc for(EVP_SealFinal) ensures(1) plain
/* (c) */
#pragma flowcc for(EVP_CIPHER_CTX_reset) param(1) any
#pragma flowcc for(EVP_CIPHER_CTX_reset) ensures(1) plain
#pragma flowcc for(EVP_CIPHER_CTX_free) param(1) any
#pragma flowcc for(EVP_CIPHER_CTX_free) ensures(1) plain
/* (ctx, buf, len) */
#pragma flowcc for(EVP_CIPHER_CTX_get_updated_iv) param(1, 3) any
#pragma flowcc for(EVP_CIPHER_CTX_get_updated_iv) fills(2)
#pragma flowcc for(EVP_CIPHER_CTX_get_updated_iv) param(1) openssl_cipher_open:integrity or plain
#pragma flowcc for(EVP_CIPHER_CTX_get_original_iv) param(1, 3) any
#pragma flowcc for(EVP_CIPHER_CTX_get_original_iv) fills(2)
#pragma flowcc for(EVP_CIPHER_CTX_get_original_iv) param(1) openssl_cipher_open:integrity or plain
/* (ctx, flags) */
#pragma flowcc for(EVP_CIPHER_CTX_set_flags) param(1, 2) any
#pragma flowcc for(EVP_CIPHER_CTX_set_flags) param(1) openssl_cipher_open:integrity or plain
#pragma flowcc for(EVP_CIPHER_CTX_clear_flags) param(1, 2) any
#pragma flowcc for(EVP_CIPHER_CTX_clear_flags) param(1) openssl_cipher_open:integrity or plain
/* (x, keylen) */
#pragma flowcc for(EVP_CIPHER_CTX_set_key_length) param(1, 2) any
#pragma flowcc for(EVP_CIPHER_CTX_set_key_length) param(1) openssl_cipher_open:integrity or plain
/* (c, pad) */
#pragma flowcc for(EVP_CIPHER_CTX_set_padding) param(1, 2) any
#pragma flowcc for(EVP_CIPHER_CTX_set_padding) param(1) openssl_cipher_open:integrity or plain
/* (ctx, type, arg, ptr) */
#pragma flowcc for(EVP_CIPHER_CTX_ctrl) param(1, 2, 3, 4) any
#pragma flowcc for(EVP_CIPHER_CTX_ctrl) param(1) openssl_cipher_open:integrity or plain
#pragma flowcc for(EVP_CIPHER_CTX_ctrl) tag(4)
/* (ctx, key) */
#pragma flowcc for(EVP_CIPHER_CTX_rand_key) param(1) any
#pragma flowcc for(EVP_CIPHER_CTX_rand_key) fills(2)
#pragma flowcc for(EVP_CIPHER_CTX_rand_key) param(1) openssl_cipher_open:integrity or plain
/* (ctx, params) */
#pragma flowcc for(EVP_CIPHER_CTX_set_params) param(1, 2) any
#pragma flowcc for(EVP_CIPHER_CTX_set_params) param(1) openssl_cipher_open:integrity or plain
#pragma flowcc for(EVP_CIPHER_CTX_get_params) param(1, 2) any
#pragma flowcc for(EVP_CIPHER_CTX_get_params) param(1) openssl_cipher_open:integrity or plain
/* (ctx) */
#pragma flowcc for(EVP_CIPHER_CTX_get0_cipher) param(1) any
#pragma flowcc for(EVP_CIPHER_CTX_is_encrypting) param(1) any
#pragma flowcc for(EVP_CIPHER_CTX_get_nid) param(1) any
#pragma flowcc for(EVP_CIPHER_CTX_get_block_size) param(1) any
#pragma flowcc for(EVP_CIPHER_CTX_get_key_length) param(1) any
#pragma flowcc for(EVP_CIPHER_CTX_get_iv_length) param(1) any
#pragma flowcc for(EVP_CIPHER_CTX_get_tag_length) param(1) any
#pragma flowcc for(EVP_CIPHER_CTX_cipher) param(1) any
/* (out, in) */
#pragma flowcc for(EVP_CIPHER_CTX_copy) param(1, 2) any
/* (ctx, flags) */
#pragma flowcc for(EVP_CIPHER_CTX_test_flags) param(1, 2) any

/* Digests */
#pragma flowcc for(EVP_MD_CTX_new) ensures(return) plain
/* (ctx, type, params) */
#pragma flowcc for(EVP_DigestInit_ex2) param(1, 2, 3) any
#pragma flowcc for(EVP_DigestInit_ex2) ensures(1) openssl_digest_open:integrity
/* (ctx, type, impl) */
#pragma flowcc for(EVP_DigestInit_ex) param(1, 2, 3) any
#pragma flowcc for(EVP_DigestInit_ex) ensures(1) openssl_digest_open:integrity
/* (ctx, type) */
#pragma flowcc for(EVP_DigestInit) param(1, 2) any
#pragma flowcc for(EVP_DigestInit) ensures(1) openssl_digest_open:integrity
/* (ctx, d, cnt) */
#pragma flowcc for(EVP_DigestUpdate) param(1, 2, 3) any
#pragma flowcc for(EVP_DigestUpdate) param(1) openssl_digest_open:integrity or untracked
/* (ctx, md, s) */
#pragma flowcc for(EVP_DigestFinal_ex) param(1) any
#pragma flowcc for(EVP_DigestFinal_ex) fills(2, 3)
#pragma flowcc for(EVP_DigestFinal_ex) param(1) openssl_digest_open:integrity or untracked
#pragma flowcc for(EVP_DigestFinal_ex) ensures(1) plain
#pragma flowcc for(EVP_DigestFinal) param(1) any
#pragma flowcc for(EVP_DigestFinal) fills(2, 3)
#pragma flowcc for(EVP_DigestFinal) param(1) openssl_digest_open:integrity or untracked
#pragma flowcc for(EVP_DigestFinal) ensures(1) plain
/* (ctx, md, len) */
#pragma flowcc for(EVP_DigestFinalXOF) param(1, 3) any
#pragma flowcc for(EVP_DigestFinalXOF) fills(2)
#pragma flowcc for(EVP_DigestFinalXOF) param(1) openssl_digest_open:integrity or untracked
#pragma flowcc for(EVP_DigestFinalXOF) ensures(1) plain
/* (ctx) */
#pragma flowcc for(EVP_MD_CTX_reset) param(1) any
#pragma flowcc for(EVP_MD_CTX_reset) ensures(1) plain
#pragma flowcc for(EVP_MD_CTX_free) param(1) any
#pragma flowcc for(EVP_MD_CTX_free) ensures(1) plain
/* (ctx, params) */
#pragma flowcc for(EVP_MD_CTX_set_params) param(1, 2) any
#pragma flowcc for(EVP_MD_CTX_set_params) param(1) openssl_digest_open:integrity or plain
#pragma flowcc for(EVP_MD_CTX_get_params) param(1, 2) any
#pragma flowcc for(EVP_MD_CTX_get_params) param(1) openssl_digest_open:integrity or plain
/* (ctx, cmd, p1, p2) */
#pragma flowcc for(EVP_MD_CTX_ctrl) param(1, 2, 3, 4) any
#pragma flowcc for(EVP_MD_CTX_ctrl) param(1) openssl_digest_open:integrity or plain
/* (ctx, flags) */
#pragma flowcc for(EVP_MD_CTX_set_flags) param(1, 2) any
#pragma flowcc for(EVP_MD_CTX_set_flags) param(1) openssl_digest_open:integrity or plain
#pragma flowcc for(EVP_MD_CTX_clear_flags) param(1, 2) any
#pragma flowcc for(EVP_MD_CTX_clear_flags) param(1) openssl_digest_open:integrity or plain
/* (ctx) */
#pragma flowcc for(EVP_MD_CTX_get0_md) param(1) any
#pragma flowcc for(EVP_MD_CTX_md) param(1) any
#pragma flowcc for(EVP_MD_CTX_get_pkey_ctx) param(1) any
/* (out, in) */
#pragma flowcc for(EVP_MD_CTX_copy_ex) param(1, 2) any
/* (ctx, flags) */
#pragma flowcc for(EVP_MD_CTX_test_flags) param(1, 2) any
/* (out, in) */
#pragma flowcc for(EVP_MD_CTX_copy) param(1, 2) any
/* (data, count, md, size, type, impl) */
#pragma flowcc for(EVP_Digest) param(1, 2, 5, 6) any
#pragma flowcc for(EVP_Digest) fills(3, 4)
/* (libctx, name, propq, data, datalen, md, mdlen) */
#pragma flowcc for(EVP_Q_digest) param(1, 4, 5) any
#pragma flowcc for(EVP_Q_digest) param(2, 3) plain
#pragma flowcc for(EVP_Q_digest) fills(6, 7)

/* Signatures. Their final calls work on a copy, so the context stays open. */
/* (ctx, pctx, mdname, libctx, props, pkey, params) */
#pragma flowcc for(EVP_DigestSignInit_ex) param(1, 2, 4, 6, 7) any
#pragma flowcc for(EVP_DigestSignInit_ex) param(3, 5) plain
#pragma flowcc for(EVP_DigestSignInit_ex) ensures(1) openssl_digest_open:integrity
/* (ctx, pctx, type, e, pkey) */
#pragma flowcc for(EVP_DigestSignInit) param(1, 2, 3, 4, 5) any
#pragma flowcc for(EVP_DigestSignInit) ensures(1) openssl_digest_open:integrity
/* (ctx, pctx, mdname, libctx, props, pkey, params) */
#pragma flowcc for(EVP_DigestVerifyInit_ex) param(1, 2, 4, 6, 7) any
#pragma flowcc for(EVP_DigestVerifyInit_ex) param(3, 5) plain
#pragma flowcc for(EVP_DigestVerifyInit_ex) ensures(1) openssl_digest_open:integrity
/* (ctx, pctx, type, e, pkey) */
#pragma flowcc for(EVP_DigestVerifyInit) param(1, 2, 3, 4, 5) any
#pragma flowcc for(EVP_DigestVerifyInit) ensures(1) openssl_digest_open:integrity
/* (ctx, sigret, siglen, tbs, tbslen) */
#pragma flowcc for(EVP_DigestSign) param(1, 4, 5) any
#pragma flowcc for(EVP_DigestSign) fills(2, 3)
#pragma flowcc for(EVP_DigestSign) param(1) openssl_digest_open:integrity or untracked
#pragma flowcc for(EVP_DigestSign) tag(2)
#pragma flowcc for(EVP_DigestVerify) param(1, 2, 3, 4, 5) any
#pragma flowcc for(EVP_DigestVerify) param(1) openssl_digest_open:integrity or untracked
/* (ctx, data, dsize) */
#pragma flowcc for(EVP_DigestSignUpdate) param(1, 2, 3) any
#pragma flowcc for(EVP_DigestSignUpdate) param(1) openssl_digest_open:integrity or untracked
/* (ctx, sigret, siglen) */
#pragma flowcc for(EVP_DigestSignFinal) param(1) any
#pragma flowcc for(EVP_DigestSignFinal) fills(2, 3)
#pragma flowcc for(EVP_DigestSignFinal) param(1) openssl_digest_open:integrity or untracked
#pragma flowcc for(EVP_DigestSignFinal) tag(2)
/* (ctx, data, dsize) */
#pragma flowcc for(EVP_DigestVerifyUpdate) param(1, 2, 3) any
#pragma flowcc for(EVP_DigestVerifyUpdate) param(1) openssl_digest_open:integrity or untracked
/* (ctx, sig, siglen) */
#pragma flowcc for(EVP_DigestVerifyFinal) param(1, 2, 3) any
#pragma flowcc for(EVP_DigestVerifyFinal) param(1) openssl_digest_open:integrity or untracked
/* (ctx, md, s, pkey) */
#pragma flowcc for(EVP_SignFinal) param(1, 4) any
#pragma flowcc for(EVP_SignFinal) fills(2, 3)
#pragma flowcc for(EVP_SignFinal) param(1) openssl_digest_open:integrity or untracked
/* (ctx, md, s, pkey, libctx, propq) */
#pragma flowcc for(EVP_SignFinal_ex) param(1, 4, 5) any
#pragma flowcc for(EVP_SignFinal_ex) param(6) plain
#pragma flowcc for(EVP_SignFinal_ex) fills(2, 3)
#pragma flowcc for(EVP_SignFinal_ex) param(1) openssl_digest_open:integrity or untracked
/* (ctx, sigbuf, siglen, pkey) */
#pragma flowcc for(EVP_VerifyFinal) param(1, 2, 3, 4) any
#pragma flowcc for(EVP_VerifyFinal) param(1) openssl_digest_open:integrity or untracked
/* (ctx, sigbuf, siglen, pkey, libctx, propq) */
#pragma flowcc for(EVP_VerifyFinal_ex) param(1, 2, 3, 4, 5) any
#pragma flowcc for(EVP_VerifyFinal_ex) param(6) plain
#pragma flowcc for(EVP_VerifyFinal_ex) param(1) openssl_digest_open:integrity or untracked

/* MACs. A first EVP_MAC_final may only ask for the size, so a second can follow. */
#pragma flowcc for(EVP_MAC_CTX_new) param(1) any
#pragma flowcc for(EVP_MAC_CTX_new) ensures(return) plain
/* (ctx, key, keylen, params) */
#pragma flowcc for(EVP_MAC_init) param(1, 2, 3, 4) any
#pragma flowcc for(EVP_MAC_init) ensures(1) openssl_mac_open:integrity
/* (ctx, data, datalen) */
#pragma flowcc for(EVP_MAC_update) param(1, 2, 3) any
#pragma flowcc for(EVP_MAC_update) param(1) openssl_mac_open:integrity or untracked
/* (ctx, out, outl, outsize) */
#pragma flowcc for(EVP_MAC_final) param(1, 4) any
#pragma flowcc for(EVP_MAC_final) fills(2, 3)
#pragma flowcc for(EVP_MAC_final) param(1) openssl_mac_open:integrity or openssl_mac_done:integrity or untracked
#pragma flowcc for(EVP_MAC_final) ensures(1) openssl_mac_done:integrity
#pragma flowcc for(EVP_MAC_final) tag(2)
/* (ctx, out, outsize) */
#pragma flowcc for(EVP_MAC_finalXOF) param(1, 3) any
#pragma flowcc for(EVP_MAC_finalXOF) fills(2)
#pragma flowcc for(EVP_MAC_finalXOF) param(1) openssl_mac_open:integrity or openssl_mac_done:integrity or untracked
#pragma flowcc for(EVP_MAC_finalXOF) ensures(1) openssl_mac_done:integrity
#pragma flowcc for(EVP_MAC_finalXOF) tag(2)
/* (ctx) */
#pragma flowcc for(EVP_MAC_CTX_get0_mac) param(1) any
#pragma flowcc for(EVP_MAC_CTX_get0_mac) param(1) openssl_mac_open:integrity or openssl_mac_done:integrity or plain
/* (ctx, params) */
#pragma flowcc for(EVP_MAC_CTX_get_params) param(1, 2) any
#pragma flowcc for(EVP_MAC_CTX_get_params) param(1) openssl_mac_open:integrity or openssl_mac_done:integrity or plain
#pragma flowcc for(EVP_MAC_CTX_set_params) param(1, 2) any
#pragma flowcc for(EVP_MAC_CTX_set_params) param(1) openssl_mac_open:integrity or openssl_mac_done:integrity or plain
/* (ctx) */
#pragma flowcc for(EVP_MAC_CTX_get_mac_size) param(1) any
#pragma flowcc for(EVP_MAC_CTX_get_mac_size) param(1) openssl_mac_open:integrity or openssl_mac_done:integrity or plain
#pragma flowcc for(EVP_MAC_CTX_get_block_size) param(1) any
#pragma flowcc for(EVP_MAC_CTX_get_block_size) param(1) openssl_mac_open:integrity or openssl_mac_done:integrity or plain
#pragma flowcc for(EVP_MAC_CTX_free) param(1) any
#pragma flowcc for(EVP_MAC_CTX_free) ensures(1) plain
/* (src) */
#pragma flowcc for(EVP_MAC_CTX_dup) param(1) any
/* (libctx, name, propq, subalg, params, key, keylen, data, datalen, out, outsize, outlen) */
#pragma flowcc for(EVP_Q_mac) param(1, 5, 6, 7, 8, 9, 11) any
#pragma flowcc for(EVP_Q_mac) param(2, 3, 4) plain
#pragma flowcc for(EVP_Q_mac) fills(10, 12)
#pragma flowcc for(EVP_Q_mac) flow(10 -> return)
#pragma flowcc for(EVP_Q_mac) points(10)
#pragma flowcc for(EVP_Q_mac) tag(10, return)
/* (evp_md, key, key_len, data, data_len, md, md_len) */
#pragma flowcc for(HMAC) param(1, 2, 3, 4, 5) any
#pragma flowcc for(HMAC) fills(6, 7)
#pragma flowcc for(HMAC) flow(6 -> return)
#pragma flowcc for(HMAC) points(6)
#pragma flowcc for(HMAC) tag(6, return)
#pragma flowcc for(HMAC_CTX_new) ensures(return) plain
/* (ctx, key, len, md) */
#pragma flowcc for(HMAC_Init) param(1, 2, 3, 4) any
#pragma flowcc for(HMAC_Init) ensures(1) openssl_hmac_open:integrity
/* (ctx, key, len, md, impl) */
#pragma flowcc for(HMAC_Init_ex) param(1, 2, 3, 4, 5) any
#pragma flowcc for(HMAC_Init_ex) ensures(1) openssl_hmac_open:integrity
/* (ctx, data, len) */
#pragma flowcc for(HMAC_Update) param(1, 2, 3) any
#pragma flowcc for(HMAC_Update) param(1) openssl_hmac_open:integrity or untracked
/* (ctx, md, len) */
#pragma flowcc for(HMAC_Final) param(1) any
#pragma flowcc for(HMAC_Final) fills(2, 3)
#pragma flowcc for(HMAC_Final) param(1) openssl_hmac_open:integrity or untracked
#pragma flowcc for(HMAC_Final) ensures(1) plain
#pragma flowcc for(HMAC_Final) tag(2)
/* (ctx) */
#pragma flowcc for(HMAC_CTX_reset) param(1) any
#pragma flowcc for(HMAC_CTX_reset) ensures(1) plain
#pragma flowcc for(HMAC_CTX_free) param(1) any
#pragma flowcc for(HMAC_CTX_free) ensures(1) plain
/* (dctx, sctx) */
#pragma flowcc for(HMAC_CTX_copy) param(1, 2) any
/* (ctx, flags) */
#pragma flowcc for(HMAC_CTX_set_flags) param(1, 2) any
/* (ctx) */
#pragma flowcc for(HMAC_CTX_get_md) param(1) any
/* (e) */
#pragma flowcc for(HMAC_size) param(1) any
#pragma flowcc for(CMAC_CTX_new) ensures(return) plain
/* (ctx, key, keylen, cipher, impl) */
#pragma flowcc for(CMAC_Init) param(1, 2, 3, 4, 5) any
#pragma flowcc for(CMAC_Init) ensures(1) openssl_cmac_open:integrity
/* (ctx) */
#pragma flowcc for(CMAC_resume) param(1) any
#pragma flowcc for(CMAC_resume) ensures(1) openssl_cmac_open:integrity
/* (ctx, data, dlen) */
#pragma flowcc for(CMAC_Update) param(1, 2, 3) any
#pragma flowcc for(CMAC_Update) param(1) openssl_cmac_open:integrity or untracked
/* (ctx, out, poutlen) */
#pragma flowcc for(CMAC_Final) param(1) any
#pragma flowcc for(CMAC_Final) fills(2, 3)
#pragma flowcc for(CMAC_Final) param(1) openssl_cmac_open:integrity or openssl_cmac_done:integrity or untracked
#pragma flowcc for(CMAC_Final) ensures(1) openssl_cmac_done:integrity
#pragma flowcc for(CMAC_Final) tag(2)
/* (ctx) */
#pragma flowcc for(CMAC_CTX_cleanup) param(1) any
#pragma flowcc for(CMAC_CTX_cleanup) ensures(1) plain
#pragma flowcc for(CMAC_CTX_free) param(1) any
#pragma flowcc for(CMAC_CTX_free) ensures(1) plain
/* (out, in) */
#pragma flowcc for(CMAC_CTX_copy) param(1, 2) any

/* Key derivation. The salt of HKDF may be a secret, as in TLS 1.3. */
#pragma flowcc for(EVP_KDF_CTX_free) param(1) any
/* (src) */
#pragma flowcc for(EVP_KDF_CTX_dup) param(1) any
/* (ctx) */
#pragma flowcc for(EVP_KDF_CTX_reset) param(1) any
#pragma flowcc for(EVP_KDF_CTX_get_kdf_size) param(1) any
/* (ctx, params) */
#pragma flowcc for(EVP_KDF_CTX_get_params) param(1, 2) any
#pragma flowcc for(EVP_KDF_CTX_set_params) param(1, 2) any
/* (ctx, key, keylen, params) */
#pragma flowcc for(EVP_KDF_derive) param(1, 3, 4) any
#pragma flowcc for(EVP_KDF_derive) fills(2)
/* (ctx, salt, saltlen) */
#pragma flowcc for(EVP_PKEY_CTX_set1_hkdf_salt) param(1, 2, 3) any
/* (ctx, md) */
#pragma flowcc for(EVP_PKEY_CTX_set_tls1_prf_md) param(1, 2) any
/* (pctx, sec, seclen) */
#pragma flowcc for(EVP_PKEY_CTX_set1_tls1_prf_secret) param(1, 2, 3) any
/* (pctx, seed, seedlen) */
#pragma flowcc for(EVP_PKEY_CTX_add1_tls1_prf_seed) param(1, 2, 3) any
/* (ctx, md) */
#pragma flowcc for(EVP_PKEY_CTX_set_hkdf_md) param(1, 2) any
/* (ctx, key, keylen) */
#pragma flowcc for(EVP_PKEY_CTX_set1_hkdf_key) param(1, 2, 3) any
/* (ctx, info, infolen) */
#pragma flowcc for(EVP_PKEY_CTX_add1_hkdf_info) param(1, 2, 3) any
/* (ctx, mode) */
#pragma flowcc for(EVP_PKEY_CTX_set_hkdf_mode) param(1, 2) any
/* (ctx, pass, passlen) */
#pragma flowcc for(EVP_PKEY_CTX_set1_pbe_pass) param(1, 2, 3) any
/* (ctx, salt, saltlen) */
#pragma flowcc for(EVP_PKEY_CTX_set1_scrypt_salt) param(1, 3) any
#pragma flowcc for(EVP_PKEY_CTX_set1_scrypt_salt) param(2) plain
/* (ctx, n) */
#pragma flowcc for(EVP_PKEY_CTX_set_scrypt_N) param(1, 2) any
/* (ctx, r) */
#pragma flowcc for(EVP_PKEY_CTX_set_scrypt_r) param(1, 2) any
/* (ctx, p) */
#pragma flowcc for(EVP_PKEY_CTX_set_scrypt_p) param(1, 2) any
/* (ctx, maxmem_bytes) */
#pragma flowcc for(EVP_PKEY_CTX_set_scrypt_maxmem_bytes) param(1, 2) any
/* (pass, passlen, salt, saltlen, iter, keylen, out) */
#pragma flowcc for(PKCS5_PBKDF2_HMAC_SHA1) param(1, 2, 4, 5, 6) any
#pragma flowcc for(PKCS5_PBKDF2_HMAC_SHA1) param(3) plain
#pragma flowcc for(PKCS5_PBKDF2_HMAC_SHA1) fills(7)
/* (pass, passlen, salt, saltlen, iter, digest, keylen, out) */
#pragma flowcc for(PKCS5_PBKDF2_HMAC) param(1, 2, 4, 5, 6, 7) any
#pragma flowcc for(PKCS5_PBKDF2_HMAC) param(3) plain
#pragma flowcc for(PKCS5_PBKDF2_HMAC) fills(8)
/* (pass, passlen, salt, saltlen, N, r, p, maxmem, key, keylen) */
#pragma flowcc for(EVP_PBE_scrypt) param(1, 2, 4, 5, 6, 7, 8, 10) any
#pragma flowcc for(EVP_PBE_scrypt) param(3) plain
#pragma flowcc for(EVP_PBE_scrypt) fills(9)
/* (pass, passlen, salt, saltlen, N, r, p, maxmem, key, keylen, ctx, propq) */
#pragma flowcc for(EVP_PBE_scrypt_ex) param(1, 2, 4, 5, 6, 7, 8, 10, 11) any
#pragma flowcc for(EVP_PBE_scrypt_ex) param(3, 12) plain
#pragma flowcc for(EVP_PBE_scrypt_ex) fills(9)
/* (type, md, salt, data, datal, count, key, iv) */
#pragma flowcc for(EVP_BytesToKey) param(1, 2, 4, 5, 6) any
#pragma flowcc for(EVP_BytesToKey) param(3) plain
#pragma flowcc for(EVP_BytesToKey) fills(7, 8)

/* Parameters. flowcc does not read their names, so each may hold a secret. */
/* (key, buf) */
#pragma flowcc for(OSSL_PARAM_construct_int) param(2) any
#pragma flowcc for(OSSL_PARAM_construct_int) param(1) plain
#pragma flowcc for(OSSL_PARAM_construct_uint) param(2) any
#pragma flowcc for(OSSL_PARAM_construct_uint) param(1) plain
#pragma flowcc for(OSSL_PARAM_construct_long) param(2) any
#pragma flowcc for(OSSL_PARAM_construct_long) param(1) plain
#pragma flowcc for(OSSL_PARAM_construct_ulong) param(2) any
#pragma flowcc for(OSSL_PARAM_construct_ulong) param(1) plain
#pragma flowcc for(OSSL_PARAM_construct_int32) param(2) any
#pragma flowcc for(OSSL_PARAM_construct_int32) param(1) plain
#pragma flowcc for(OSSL_PARAM_construct_uint32) param(2) any
#pragma flowcc for(OSSL_PARAM_construct_uint32) param(1) plain
#pragma flowcc for(OSSL_PARAM_construct_int64) param(2) any
#pragma flowcc for(OSSL_PARAM_construct_int64) param(1) plain
#pragma flowcc for(OSSL_PARAM_construct_uint64) param(2) any
#pragma flowcc for(OSSL_PARAM_construct_uint64) param(1) plain
#pragma flowcc for(OSSL_PARAM_construct_size_t) param(2) any
#pragma flowcc for(OSSL_PARAM_construct_size_t) param(1) plain
#pragma flowcc for(OSSL_PARAM_construct_time_t) param(2) any
#pragma flowcc for(OSSL_PARAM_construct_time_t) param(1) plain
/* (key, buf, bsize) */
#pragma flowcc for(OSSL_PARAM_construct_BN) param(2, 3) any
#pragma flowcc for(OSSL_PARAM_construct_BN) param(1) plain
/* (key, buf) */
#pragma flowcc for(OSSL_PARAM_construct_double) param(2) any
#pragma flowcc for(OSSL_PARAM_construct_double) param(1) plain
/* (key, buf, bsize) */
#pragma flowcc for(OSSL_PARAM_construct_utf8_string) param(2, 3) any
#pragma flowcc for(OSSL_PARAM_construct_utf8_string) param(1) plain
#pragma flowcc for(OSSL_PARAM_construct_utf8_ptr) param(2, 3) any
#pragma flowcc for(OSSL_PARAM_construct_utf8_ptr) param(1) plain
#pragma flowcc for(OSSL_PARAM_construct_octet_string) param(2, 3) any
#pragma flowcc for(OSSL_PARAM_construct_octet_string) param(1) plain
#pragma flowcc for(OSSL_PARAM_construct_octet_ptr) param(2, 3) any
#pragma flowcc for(OSSL_PARAM_construct_octet_ptr) param(1) plain
/* (bld, key, val) */
#pragma flowcc for(OSSL_PARAM_BLD_push_int) param(1, 3) any
#pragma flowcc for(OSSL_PARAM_BLD_push_int) param(2) plain
#pragma flowcc for(OSSL_PARAM_BLD_push_uint) param(1, 3) any
#pragma flowcc for(OSSL_PARAM_BLD_push_uint) param(2) plain
#pragma flowcc for(OSSL_PARAM_BLD_push_long) param(1, 3) any
#pragma flowcc for(OSSL_PARAM_BLD_push_long) param(2) plain
#pragma flowcc for(OSSL_PARAM_BLD_push_ulong) param(1, 3) any
#pragma flowcc for(OSSL_PARAM_BLD_push_ulong) param(2) plain
#pragma flowcc for(OSSL_PARAM_BLD_push_int32) param(1, 3) any
#pragma flowcc for(OSSL_PARAM_BLD_push_int32) param(2) plain
#pragma flowcc for(OSSL_PARAM_BLD_push_uint32) param(1, 3) any
#pragma flowcc for(OSSL_PARAM_BLD_push_uint32) param(2) plain
#pragma flowcc for(OSSL_PARAM_BLD_push_int64) param(1, 3) any
#pragma flowcc for(OSSL_PARAM_BLD_push_int64) param(2) plain
#pragma flowcc for(OSSL_PARAM_BLD_push_uint64) param(1, 3) any
#pragma flowcc for(OSSL_PARAM_BLD_push_uint64) param(2) plain
#pragma flowcc for(OSSL_PARAM_BLD_push_size_t) param(1, 3) any
#pragma flowcc for(OSSL_PARAM_BLD_push_size_t) param(2) plain
#pragma flowcc for(OSSL_PARAM_BLD_push_time_t) param(1, 3) any
#pragma flowcc for(OSSL_PARAM_BLD_push_time_t) param(2) plain
#pragma flowcc for(OSSL_PARAM_BLD_push_double) param(1, 3) any
#pragma flowcc for(OSSL_PARAM_BLD_push_double) param(2) plain
/* (bld, key, bn) */
#pragma flowcc for(OSSL_PARAM_BLD_push_BN) param(1, 3) any
#pragma flowcc for(OSSL_PARAM_BLD_push_BN) param(2) plain
/* (bld, key, bn, sz) */
#pragma flowcc for(OSSL_PARAM_BLD_push_BN_pad) param(1, 3, 4) any
#pragma flowcc for(OSSL_PARAM_BLD_push_BN_pad) param(2) plain
/* (bld, key, buf, bsize) */
#pragma flowcc for(OSSL_PARAM_BLD_push_utf8_string) param(1, 3, 4) any
#pragma flowcc for(OSSL_PARAM_BLD_push_utf8_string) param(2) plain
#pragma flowcc for(OSSL_PARAM_BLD_push_utf8_ptr) param(1, 3, 4) any
#pragma flowcc for(OSSL_PARAM_BLD_push_utf8_ptr) param(2) plain
#pragma flowcc for(OSSL_PARAM_BLD_push_octet_string) param(1, 3, 4) any
#pragma flowcc for(OSSL_PARAM_BLD_push_octet_string) param(2) plain
#pragma flowcc for(OSSL_PARAM_BLD_push_octet_ptr) param(1, 3, 4) any
#pragma flowcc for(OSSL_PARAM_BLD_push_octet_ptr) param(2) plain
/* (bld) */
#pragma flowcc for(OSSL_PARAM_BLD_to_param) param(1) any
#pragma flowcc for(OSSL_PARAM_BLD_free) param(1) any
/* (p) */
#pragma flowcc for(OSSL_PARAM_free) param(1) any

/* Key objects. One that is labelled keeps its label when it is exported. */
/* (type, e, key, keylen) */
#pragma flowcc for(EVP_PKEY_new_mac_key) param(1, 2, 3, 4) any
/* (libctx, keytype, propq, priv, len) */
#pragma flowcc for(EVP_PKEY_new_raw_private_key_ex) param(1, 4, 5) any
#pragma flowcc for(EVP_PKEY_new_raw_private_key_ex) param(2, 3) plain
/* (type, e, priv, len) */
#pragma flowcc for(EVP_PKEY_new_raw_private_key) param(1, 2, 3, 4) any
/* (libctx, keytype, propq, pub, len) */
#pragma flowcc for(EVP_PKEY_new_raw_public_key_ex) param(1, 5) any
#pragma flowcc for(EVP_PKEY_new_raw_public_key_ex) param(2, 3, 4) plain
/* (type, e, pub, len) */
#pragma flowcc for(EVP_PKEY_new_raw_public_key) param(1, 2, 4) any
#pragma flowcc for(EVP_PKEY_new_raw_public_key) param(3) plain
/* (e, priv, len, cipher) */
#pragma flowcc for(EVP_PKEY_new_CMAC_key) param(1, 2, 3, 4) any
/* (pkey, priv, len) */
#pragma flowcc for(EVP_PKEY_get_raw_private_key) fills(3)
#pragma flowcc for(EVP_PKEY_get_raw_private_key) flow(1 -> 2)
/* (pkey, key_name, bn) */
#pragma flowcc for(EVP_PKEY_get_bn_param) param(2) plain
#pragma flowcc for(EVP_PKEY_get_bn_param) flow(1 -> 3)
/* (pkey, key_name, buf, max_buf_sz, out_sz) */
#pragma flowcc for(EVP_PKEY_get_octet_string_param) param(4) any
#pragma flowcc for(EVP_PKEY_get_octet_string_param) param(2) plain
#pragma flowcc for(EVP_PKEY_get_octet_string_param) fills(5)
#pragma flowcc for(EVP_PKEY_get_octet_string_param) flow(1 -> 3)
/* (a, pp) */
#pragma flowcc for(i2d_PrivateKey) flow(1 -> 2)
/* (pkey) */
#pragma flowcc for(EVP_PKEY_dup) flow(1 -> return)
#pragma flowcc for(EVP_PKEY_get_id) param(1) any
#pragma flowcc for(EVP_PKEY_get_base_id) param(1) any
#pragma flowcc for(EVP_PKEY_get_bits) param(1) any
#pragma flowcc for(EVP_PKEY_get_size) param(1) any
#pragma flowcc for(EVP_PKEY_up_ref) param(1) any
#pragma flowcc for(EVP_PKEY_free) param(1) any
/* (a, b) */
#pragma flowcc for(EVP_PKEY_eq) param(1, 2) any
/* (pkey, ppub) */
#pragma flowcc for(EVP_PKEY_get1_encoded_public_key) param(1) any
#pragma flowcc for(EVP_PKEY_get1_encoded_public_key) fills(2)
/* (pkey, pub, len) */
#pragma flowcc for(EVP_PKEY_get_raw_public_key) param(1) any
#pragma flowcc for(EVP_PKEY_get_raw_public_key) fills(2, 3)
/* (type, a, pp, length, libctx, propq) */
#pragma flowcc for(d2i_PrivateKey_ex) param(1, 2, 3, 4, 5) any
#pragma flowcc for(d2i_PrivateKey_ex) param(6) plain
/* (type, a, pp, length) */
#pragma flowcc for(d2i_PrivateKey) param(1, 2, 3, 4) any
/* (a, pp, length, libctx, propq) */
#pragma flowcc for(d2i_AutoPrivateKey_ex) param(1, 2, 3, 4) any
#pragma flowcc for(d2i_AutoPrivateKey_ex) param(5) plain
/* (a, pp, length) */
#pragma flowcc for(d2i_AutoPrivateKey) param(1, 2, 3) any
/* (out, x, cb, u) */
#pragma flowcc for(PEM_read_bio_PrivateKey) param(1, 2, 3, 4) any
/* (out, x, cb, u, libctx, propq) */
#pragma flowcc for(PEM_read_bio_PrivateKey_ex) param(1, 2, 3, 4, 5) any
#pragma flowcc for(PEM_read_bio_PrivateKey_ex) param(6) plain
/* (out, x, cb, u) */
#pragma flowcc for(PEM_read_PrivateKey) param(1, 2, 3, 4) any
/* (out, x, cb, u, libctx, propq) */
#pragma flowcc for(PEM_read_PrivateKey_ex) param(1, 2, 3, 4, 5) any
#pragma flowcc for(PEM_read_PrivateKey_ex) param(6) plain
/* (out, x) */
#pragma flowcc for(PEM_write_bio_PUBKEY) param(1, 2) any
#pragma flowcc for(PEM_write_PUBKEY) param(1, 2) any
/* (a, out) */
#pragma flowcc for(i2d_PUBKEY) param(1) any
#pragma flowcc for(i2d_PUBKEY) fills(2)
/* (out, x, enc, kstr, klen, cb, u) */
#pragma flowcc for(PEM_write_bio_PrivateKey) param(4, 5, 6, 7) any
#pragma flowcc for(PEM_write_PrivateKey) param(4, 5, 6, 7) any
/* (_, _, _, kstr, klen, cb, u) */
#pragma flowcc for(PEM_write_bio_PKCS8PrivateKey) param(4, 5, 6, 7) any
/* (fp, x, enc, kstr, klen, cd, u) */
#pragma flowcc for(PEM_write_PKCS8PrivateKey) param(4, 5, 6, 7) any

/* Operations with key objects */
/* (ctx, md) */
#pragma flowcc for(EVP_PKEY_CTX_set_signature_md) param(1, 2) any
/* (ctx, key, keylen) */
#pragma flowcc for(EVP_PKEY_CTX_set_mac_key) param(1, 2, 3) any
/* (pkey, e) */
#pragma flowcc for(EVP_PKEY_CTX_new) param(1, 2) any
/* (libctx, pkey, propquery) */
#pragma flowcc for(EVP_PKEY_CTX_new_from_pkey) param(1, 2) any
#pragma flowcc for(EVP_PKEY_CTX_new_from_pkey) param(3) plain
/* (ctx) */
#pragma flowcc for(EVP_PKEY_CTX_dup) param(1) any
#pragma flowcc for(EVP_PKEY_CTX_free) param(1) any
/* (ctx, params) */
#pragma flowcc for(EVP_PKEY_CTX_set_params) param(1, 2) any
/* (ctx, keytype, optype, cmd, p1, p2) */
#pragma flowcc for(EVP_PKEY_CTX_ctrl) param(1, 2, 3, 4, 5, 6) any
/* (ctx, pad_mode) */
#pragma flowcc for(EVP_PKEY_CTX_set_rsa_padding) param(1, 2) any
/* (ctx, saltlen) */
#pragma flowcc for(EVP_PKEY_CTX_set_rsa_pss_saltlen) param(1, 2) any
/* (ctx, md) */
#pragma flowcc for(EVP_PKEY_CTX_set_rsa_mgf1_md) param(1, 2) any
#pragma flowcc for(EVP_PKEY_CTX_set_rsa_oaep_md) param(1, 2) any
/* (ctx) */
#pragma flowcc for(EVP_PKEY_sign_init) param(1) any
/* (ctx, params) */
#pragma flowcc for(EVP_PKEY_sign_init_ex) param(1, 2) any
/* (ctx, sig, siglen, tbs, tbslen) */
#pragma flowcc for(EVP_PKEY_sign) param(1, 4, 5) any
#pragma flowcc for(EVP_PKEY_sign) fills(2, 3)
/* (ctx) */
#pragma flowcc for(EVP_PKEY_verify_init) param(1) any
/* (ctx, params) */
#pragma flowcc for(EVP_PKEY_verify_init_ex) param(1, 2) any
/* (ctx, sig, siglen, tbs, tbslen) */
#pragma flowcc for(EVP_PKEY_verify) param(1, 2, 3, 4, 5) any
/* (ctx) */
#pragma flowcc for(EVP_PKEY_encrypt_init) param(1) any
/* (ctx, params) */
#pragma flowcc for(EVP_PKEY_encrypt_init_ex) param(1, 2) any
/* (ctx, out, outlen, in, inlen) */
#pragma flowcc for(EVP_PKEY_encrypt) param(1, 4, 5) any
#pragma flowcc for(EVP_PKEY_encrypt) fills(2, 3)
/* (ctx) */
#pragma flowcc for(EVP_PKEY_decrypt_init) param(1) any
/* (ctx, params) */
#pragma flowcc for(EVP_PKEY_decrypt_init_ex) param(1, 2) any
/* (ctx, out, outlen, in, inlen) */
#pragma flowcc for(EVP_PKEY_decrypt) param(1, 4, 5) any
#pragma flowcc for(EVP_PKEY_decrypt) fills(2, 3)
/* (ctx) */
#pragma flowcc for(EVP_PKEY_derive_init) param(1) any
/* (ctx, params) */
#pragma flowcc for(EVP_PKEY_derive_init_ex) param(1, 2) any
/* (ctx, peer, validate_peer) */
#pragma flowcc for(EVP_PKEY_derive_set_peer_ex) param(1, 2, 3) any
/* (ctx, peer) */
#pragma flowcc for(EVP_PKEY_derive_set_peer) param(1, 2) any
/* (ctx, key, keylen) */
#pragma flowcc for(EVP_PKEY_derive) param(1) any
#pragma flowcc for(EVP_PKEY_derive) fills(2, 3)
/* (ctx, params) */
#pragma flowcc for(EVP_PKEY_encapsulate_init) param(1, 2) any
/* (ctx, wrappedkey, wrappedkeylen, genkey, genkeylen) */
#pragma flowcc for(EVP_PKEY_encapsulate) param(1) any
#pragma flowcc for(EVP_PKEY_encapsulate) fills(2, 3, 4, 5)
/* (ctx, params) */
#pragma flowcc for(EVP_PKEY_decapsulate_init) param(1, 2) any
/* (ctx, unwrapped, unwrappedlen, wrapped, wrappedlen) */
#pragma flowcc for(EVP_PKEY_decapsulate) param(1, 4, 5) any
#pragma flowcc for(EVP_PKEY_decapsulate) fills(2, 3)
/* (ctx) */
#pragma flowcc for(EVP_PKEY_fromdata_init) param(1) any
/* (ctx, ppkey, selection, param) */
#pragma flowcc for(EVP_PKEY_fromdata) param(1, 2, 3, 4) any
/* (ctx) */
#pragma flowcc for(EVP_PKEY_keygen_init) param(1) any
/* (ctx, ppkey) */
#pragma flowcc for(EVP_PKEY_keygen) param(1, 2) any
#pragma flowcc for(EVP_PKEY_generate) param(1, 2) any

/* The older interfaces to digests and AES */
#pragma flowcc for(SHA1_Init) param(1) any
#pragma flowcc for(SHA1_Init) ensures(1) openssl_hash_open:integrity
#pragma flowcc for(SHA224_Init) param(1) any
#pragma flowcc for(SHA224_Init) ensures(1) openssl_hash_open:integrity
#pragma flowcc for(SHA256_Init) param(1) any
#pragma flowcc for(SHA256_Init) ensures(1) openssl_hash_open:integrity
#pragma flowcc for(SHA384_Init) param(1) any
#pragma flowcc for(SHA384_Init) ensures(1) openssl_hash_open:integrity
#pragma flowcc for(SHA512_Init) param(1) any
#pragma flowcc for(SHA512_Init) ensures(1) openssl_hash_open:integrity
#pragma flowcc for(MD5_Init) param(1) any
#pragma flowcc for(MD5_Init) ensures(1) openssl_hash_open:integrity
/* (c, data, len) */
#pragma flowcc for(SHA1_Update) param(1, 2, 3) any
#pragma flowcc for(SHA1_Update) param(1) openssl_hash_open:integrity or untracked
#pragma flowcc for(SHA224_Update) param(1, 2, 3) any
#pragma flowcc for(SHA224_Update) param(1) openssl_hash_open:integrity or untracked
#pragma flowcc for(SHA256_Update) param(1, 2, 3) any
#pragma flowcc for(SHA256_Update) param(1) openssl_hash_open:integrity or untracked
#pragma flowcc for(SHA384_Update) param(1, 2, 3) any
#pragma flowcc for(SHA384_Update) param(1) openssl_hash_open:integrity or untracked
#pragma flowcc for(SHA512_Update) param(1, 2, 3) any
#pragma flowcc for(SHA512_Update) param(1) openssl_hash_open:integrity or untracked
#pragma flowcc for(MD5_Update) param(1, 2, 3) any
#pragma flowcc for(MD5_Update) param(1) openssl_hash_open:integrity or untracked
/* (md, c) */
#pragma flowcc for(SHA1_Final) param(2) any
#pragma flowcc for(SHA1_Final) fills(1)
#pragma flowcc for(SHA1_Final) param(2) openssl_hash_open:integrity or untracked
#pragma flowcc for(SHA1_Final) ensures(2) plain
#pragma flowcc for(SHA224_Final) param(2) any
#pragma flowcc for(SHA224_Final) fills(1)
#pragma flowcc for(SHA224_Final) param(2) openssl_hash_open:integrity or untracked
#pragma flowcc for(SHA224_Final) ensures(2) plain
#pragma flowcc for(SHA256_Final) param(2) any
#pragma flowcc for(SHA256_Final) fills(1)
#pragma flowcc for(SHA256_Final) param(2) openssl_hash_open:integrity or untracked
#pragma flowcc for(SHA256_Final) ensures(2) plain
#pragma flowcc for(SHA384_Final) param(2) any
#pragma flowcc for(SHA384_Final) fills(1)
#pragma flowcc for(SHA384_Final) param(2) openssl_hash_open:integrity or untracked
#pragma flowcc for(SHA384_Final) ensures(2) plain
#pragma flowcc for(SHA512_Final) param(2) any
#pragma flowcc for(SHA512_Final) fills(1)
#pragma flowcc for(SHA512_Final) param(2) openssl_hash_open:integrity or untracked
#pragma flowcc for(SHA512_Final) ensures(2) plain
#pragma flowcc for(MD5_Final) param(2) any
#pragma flowcc for(MD5_Final) fills(1)
#pragma flowcc for(MD5_Final) param(2) openssl_hash_open:integrity or untracked
#pragma flowcc for(MD5_Final) ensures(2) plain
/* (d, n, md) */
#pragma flowcc for(SHA1) param(1, 2) any
#pragma flowcc for(SHA1) fills(3)
#pragma flowcc for(SHA1) flow(3 -> return)
#pragma flowcc for(SHA1) points(3)
#pragma flowcc for(SHA224) param(1, 2) any
#pragma flowcc for(SHA224) fills(3)
#pragma flowcc for(SHA224) flow(3 -> return)
#pragma flowcc for(SHA224) points(3)
#pragma flowcc for(SHA256) param(1, 2) any
#pragma flowcc for(SHA256) fills(3)
#pragma flowcc for(SHA256) flow(3 -> return)
#pragma flowcc for(SHA256) points(3)
#pragma flowcc for(SHA384) param(1, 2) any
#pragma flowcc for(SHA384) fills(3)
#pragma flowcc for(SHA384) flow(3 -> return)
#pragma flowcc for(SHA384) points(3)
#pragma flowcc for(SHA512) param(1, 2) any
#pragma flowcc for(SHA512) fills(3)
#pragma flowcc for(SHA512) flow(3 -> return)
#pragma flowcc for(SHA512) points(3)
#pragma flowcc for(MD5) param(1, 2) any
#pragma flowcc for(MD5) fills(3)
#pragma flowcc for(MD5) flow(3 -> return)
#pragma flowcc for(MD5) points(3)
/* (userKey, bits, key) */
#pragma flowcc for(AES_set_encrypt_key) param(1, 2, 3) any
#pragma flowcc for(AES_set_decrypt_key) param(1, 2, 3) any
/* (in, out, key) */
#pragma flowcc for(AES_encrypt) param(1, 3) any
#pragma flowcc for(AES_encrypt) fills(2)
#pragma flowcc for(AES_decrypt) param(1, 3) any
#pragma flowcc for(AES_decrypt) fills(2)
/* (in, out, key, enc) */
#pragma flowcc for(AES_ecb_encrypt) param(1, 3, 4) any
#pragma flowcc for(AES_ecb_encrypt) fills(2)
/* (in, out, length, key, ivec, enc) */
#pragma flowcc for(AES_cbc_encrypt) param(1, 3, 4, 6) any
#pragma flowcc for(AES_cbc_encrypt) param(5) plain
#pragma flowcc for(AES_cbc_encrypt) fills(2)
/* (key, iv, out, in, inlen) */
#pragma flowcc for(AES_wrap_key) param(1, 4, 5) any
#pragma flowcc for(AES_wrap_key) param(2) plain
#pragma flowcc for(AES_wrap_key) fills(3)
#pragma flowcc for(AES_unwrap_key) param(1, 4, 5) any
#pragma flowcc for(AES_unwrap_key) param(2) plain
#pragma flowcc for(AES_unwrap_key) fills(3)

/* Random bytes */
/* (buf, num) */
#pragma flowcc for(RAND_bytes) param(2) any
#pragma flowcc for(RAND_bytes) fills(1)
#pragma flowcc for(RAND_priv_bytes) param(2) any
#pragma flowcc for(RAND_priv_bytes) fills(1)
/* (ctx, buf, num, strength) */
#pragma flowcc for(RAND_priv_bytes_ex) param(1, 3, 4) any
#pragma flowcc for(RAND_priv_bytes_ex) fills(2)
#pragma flowcc for(RAND_bytes_ex) param(1, 3, 4) any
#pragma flowcc for(RAND_bytes_ex) fills(2)
/* (buf, num) */
#pragma flowcc for(RAND_seed) param(1, 2) any
/* (buf, num, randomness) */
#pragma flowcc for(RAND_add) param(1, 2, 3) any
/* (ctx, strength, prediction_resistance, pstr, pstr_len, params) */
#pragma flowcc for(EVP_RAND_instantiate) param(1, 2, 3, 4, 5, 6) any
/* (ctx, out, outlen, strength, prediction_resistance, addin, addin_len) */
#pragma flowcc for(EVP_RAND_generate) param(1, 3, 4, 5, 6, 7) any
#pragma flowcc for(EVP_RAND_generate) fills(2)
/* (ctx, prediction_resistance, ent, ent_len, addin, addin_len) */
#pragma flowcc for(EVP_RAND_reseed) param(1, 2, 3, 4, 5, 6) any

/* Memory, and the constant-time comparison, which is trusted with its verdict */
/* (in_a, in_b, len) */
#pragma flowcc for(CRYPTO_memcmp) param(1, 2, 3) any
/* (ptr, len) */
#pragma flowcc for(OPENSSL_cleanse) wipe(2 -> 1)
#pragma flowcc for(OPENSSL_cleanse) varies(2)
/* (num, file, line) */
#pragma flowcc for(CRYPTO_malloc) param(1, 3) any
#pragma flowcc for(CRYPTO_malloc) param(2) plain
#pragma flowcc for(CRYPTO_zalloc) param(1, 3) any
#pragma flowcc for(CRYPTO_zalloc) param(2) plain
/* (ptr, file, line) */
#pragma flowcc for(CRYPTO_free) param(1, 3) any
#pragma flowcc for(CRYPTO_free) param(2) plain
/* (ptr, num, file, line) */
#pragma flowcc for(CRYPTO_clear_free) param(1, 2, 4) any
#pragma flowcc for(CRYPTO_clear_free) param(3) plain
/* (num, file, line) */
#pragma flowcc for(CRYPTO_secure_malloc) param(1, 3) any
#pragma flowcc for(CRYPTO_secure_malloc) param(2) plain
#pragma flowcc for(CRYPTO_secure_zalloc) param(1, 3) any
#pragma flowcc for(CRYPTO_secure_zalloc) param(2) plain
/* (ptr, file, line) */
#pragma flowcc for(CRYPTO_secure_free) param(1, 3) any
#pragma flowcc for(CRYPTO_secure_free) param(2) plain
/* (ptr, num, file, line) */
#pragma flowcc for(CRYPTO_secure_clear_free) param(1, 2, 4) any
#pragma flowcc for(CRYPTO_secure_clear_free) param(3) plain
/* (addr, num, file, line) */
#pragma flowcc for(CRYPTO_realloc) param(2, 4) any
#pragma flowcc for(CRYPTO_realloc) param(3) plain
#pragma flowcc for(CRYPTO_realloc) flow(1 -> return)
/* (addr, old_num, num, file, line) */
#pragma flowcc for(CRYPTO_clear_realloc) param(2, 3, 5) any
#pragma flowcc for(CRYPTO_clear_realloc) param(4) plain
#pragma flowcc for(CRYPTO_clear_realloc) flow(1 -> return)
/* (str, siz, file, line) */
#pragma flowcc for(CRYPTO_memdup) param(2, 4) any
#pragma flowcc for(CRYPTO_memdup) param(3) plain
#pragma flowcc for(CRYPTO_memdup) flow(1 -> return)
/* (str, file, line) */
#pragma flowcc for(CRYPTO_strdup) param(3) any
#pragma flowcc for(CRYPTO_strdup) param(2) plain
#pragma flowcc for(CRYPTO_strdup) flow(1 -> return)
/* (str, s, file, line) */
#pragma flowcc for(CRYPTO_strndup) param(2, 4) any
#pragma flowcc for(CRYPTO_strndup) param(3) plain
#pragma flowcc for(CRYPTO_strndup) flow(1 -> return)

/* Strings, encodings and big numbers hide nothing. */
/* (dst, src, siz) */
#pragma flowcc for(OPENSSL_strlcpy) flow(2, 3 -> 1)
#pragma flowcc for(OPENSSL_strlcpy) flow(2 -> return)
#pragma flowcc for(OPENSSL_strlcpy) varies(2)
#pragma flowcc for(OPENSSL_strlcat) flow(2, 3 -> 1)
#pragma flowcc for(OPENSSL_strlcat) flow(2 -> return)
#pragma flowcc for(OPENSSL_strlcat) varies(2)
/* (str, maxlen) */
#pragma flowcc for(OPENSSL_strnlen) flow(1, 2 -> return)
#pragma flowcc for(OPENSSL_strnlen) varies(1)
/* (buf, buflen) */
#pragma flowcc for(OPENSSL_buf2hexstr) param(2) any
#pragma flowcc for(OPENSSL_buf2hexstr) flow(1 -> return)
#pragma flowcc for(OPENSSL_buf2hexstr) varies(1)
/* (str, buflen) */
#pragma flowcc for(OPENSSL_hexstr2buf) fills(2)
#pragma flowcc for(OPENSSL_hexstr2buf) flow(1 -> return)
#pragma flowcc for(OPENSSL_hexstr2buf) varies(1)
/* (str, str_n, strlength, buf, buflen, sep) */
#pragma flowcc for(OPENSSL_buf2hexstr_ex) param(2, 5, 6) any
#pragma flowcc for(OPENSSL_buf2hexstr_ex) fills(3)
#pragma flowcc for(OPENSSL_buf2hexstr_ex) flow(4 -> 1)
#pragma flowcc for(OPENSSL_buf2hexstr_ex) varies(4)
/* (buf, buf_n, buflen, str, sep) */
#pragma flowcc for(OPENSSL_hexstr2buf_ex) param(2, 5) any
#pragma flowcc for(OPENSSL_hexstr2buf_ex) fills(3)
#pragma flowcc for(OPENSSL_hexstr2buf_ex) flow(4 -> 1)
#pragma flowcc for(OPENSSL_hexstr2buf_ex) varies(4)
/* (t, f, n) */
#pragma flowcc for(EVP_EncodeBlock) param(3) any
#pragma flowcc for(EVP_EncodeBlock) flow(2 -> 1)
#pragma flowcc for(EVP_EncodeBlock) varies(2)
#pragma flowcc for(EVP_DecodeBlock) param(3) any
#pragma flowcc for(EVP_DecodeBlock) flow(2 -> 1)
#pragma flowcc for(EVP_DecodeBlock) varies(2)
/* (ctx) */
#pragma flowcc for(EVP_EncodeInit) param(1) any
#pragma flowcc for(EVP_DecodeInit) param(1) any
/* (ctx, out, outl, in, inl) */
#pragma flowcc for(EVP_EncodeUpdate) param(5) any
#pragma flowcc for(EVP_EncodeUpdate) fills(3)
#pragma flowcc for(EVP_EncodeUpdate) flow(4 -> 1)
#pragma flowcc for(EVP_EncodeUpdate) flow(1, 4 -> 2)
#pragma flowcc for(EVP_EncodeUpdate) varies(4)
#pragma flowcc for(EVP_DecodeUpdate) param(5) any
#pragma flowcc for(EVP_DecodeUpdate) fills(3)
#pragma flowcc for(EVP_DecodeUpdate) flow(4 -> 1)
#pragma flowcc for(EVP_DecodeUpdate) flow(1, 4 -> 2)
#pragma flowcc for(EVP_DecodeUpdate) varies(4)
/* (ctx, out, outl) */
#pragma flowcc for(EVP_EncodeFinal) fills(3)
#pragma flowcc for(EVP_EncodeFinal) flow(1 -> 2)
#pragma flowcc for(EVP_DecodeFinal) fills(3)
#pragma flowcc for(EVP_DecodeFinal) flow(1 -> 2)
/* (ctx) */
#pragma flowcc for(EVP_ENCODE_CTX_free) param(1) any
/* (buf, n, format) */
#pragma flowcc for(BIO_snprintf) flow(2, 3, ... -> 1)
#pragma flowcc for(BIO_snprintf) flow(3, ... -> return)
/* (buf, n, format, args) */
#pragma flowcc for(BIO_vsnprintf) flow(2, 3, 4 -> 1)
#pragma flowcc for(BIO_vsnprintf) flow(3, 4 -> return)
/* (s, len, ret) */
#pragma flowcc for(BN_bin2bn) param(2) any
#pragma flowcc for(BN_bin2bn) flow(1 -> 3)
#pragma flowcc for(BN_bin2bn) flow(1 -> return)
#pragma flowcc for(BN_lebin2bn) param(2) any
#pragma flowcc for(BN_lebin2bn) flow(1 -> 3)
#pragma flowcc for(BN_lebin2bn) flow(1 -> return)
/* (a, to) */
#pragma flowcc for(BN_bn2bin) flow(1 -> 2)
/* (a, to, tolen) */
#pragma flowcc for(BN_bn2binpad) param(3) any
#pragma flowcc for(BN_bn2binpad) flow(1 -> 2)
#pragma flowcc for(BN_bn2lebinpad) param(3) any
#pragma flowcc for(BN_bn2lebinpad) flow(1 -> 2)
/* (a, str) */
#pragma flowcc for(BN_hex2bn) flow(2 -> 1)
/* (a) */
#pragma flowcc for(BN_bn2hex) flow(1 -> return)
#pragma flowcc for(BN_bn2dec) flow(1 -> return)
#pragma flowcc for(BN_clear_free) param(1) any
#pragma flowcc for(BN_free) param(1) any
#pragma flowcc for(BN_clear) param(1) any

/* Input. A BIO over a secret gives that secret back. */
/* (buf, len) */
#pragma flowcc for(BIO_new_mem_buf) param(2) any
#pragma flowcc for(BIO_new_mem_buf) flow(1 -> return)
/* (b, data, dlen) */
#pragma flowcc for(BIO_read) param(3) any
#pragma flowcc for(BIO_read) flow(1 -> 2)
/* (b, data, dlen, readbytes) */
#pragma flowcc for(BIO_read_ex) param(3) any
#pragma flowcc for(BIO_read_ex) fills(4)
#pragma flowcc for(BIO_read_ex) flow(1 -> 2)
/* (bp, buf, size) */
#pragma flowcc for(BIO_gets) param(3) any
#pragma flowcc for(BIO_gets) flow(1 -> 2)
/* (a) */
#pragma flowcc for(BIO_free) param(1) any
#pragma flowcc for(BIO_vfree) param(1) any
#pragma flowcc for(BIO_free_all) param(1) any
/* (ssl, buf, num) */
#pragma flowcc for(SSL_read) param(1, 3) any
#pragma flowcc for(SSL_read) fills(2)
/* (ssl, buf, num, readbytes) */
#pragma flowcc for(SSL_read_ex) param(1, 3) any
#pragma flowcc for(SSL_read_ex) fills(2, 4)
/* (ssl, buf, num) */
#pragma flowcc for(SSL_peek) param(1, 3) any
#pragma flowcc for(SSL_peek) fills(2)
/* (ssl, buf, num, readbytes) */
#pragma flowcc for(SSL_peek_ex) param(1, 3) any
#pragma flowcc for(SSL_peek_ex) fills(2, 4)
/* (s, out, olen, label, llen, context, contextlen, use_context) */
#pragma flowcc for(SSL_export_keying_material) param(1, 3, 5, 6, 7, 8) any
#pragma flowcc for(SSL_export_keying_material) param(4) plain
#pragma flowcc for(SSL_export_keying_material) fills(2)
/* (ssl, pkey) */
#pragma flowcc for(SSL_use_PrivateKey) param(1, 2) any
/* (pk, ssl, d, len) */
#pragma flowcc for(SSL_use_PrivateKey_ASN1) param(1, 2, 3, 4) any
/* (ctx, pkey) */
#pragma flowcc for(SSL_CTX_use_PrivateKey) param(1, 2) any
/* (pk, ctx, d, len) */
#pragma flowcc for(SSL_CTX_use_PrivateKey_ASN1) param(1, 2, 3, 4) any
/* (ctx, u) */
#pragma flowcc for(SSL_CTX_set_default_passwd_cb_userdata) param(1, 2) any

/* Output takes no secret, over TLS either. */
/* (b, data, dlen) */
#pragma flowcc for(BIO_write) param(2) plain
/* (b, data, dlen, written) */
#pragma flowcc for(BIO_write_ex) param(2) plain
/* (bp, buf) */
#pragma flowcc for(BIO_puts) param(2) plain
/* (b, bytes, len) */
#pragma flowcc for(BIO_dump) param(2) plain
/* (b, bytes, len, indent) */
#pragma flowcc for(BIO_dump_indent) param(2) plain
/* (fp, s, len) */
#pragma flowcc for(BIO_dump_fp) param(2) plain
/* (fp, s, len, indent) */
#pragma flowcc for(BIO_dump_indent_fp) param(2) plain
/* (out, indent, width, data, datalen) */
#pragma flowcc for(BIO_hex_string) param(4) plain
/* (bio, format) */
#pragma flowcc for(BIO_printf) param(2) plain
/* (bio, format, args) */
#pragma flowcc for(BIO_vprintf) param(2, 3) plain
/* (ssl, buf, num) */
#pragma flowcc for(SSL_write) param(2) plain
/* (s, buf, num, written) */
#pragma flowcc for(SSL_write_ex) param(2) plain
#pragma flowcc for(SSL_write_early_data) param(2) plain

/* [infer] The lines from here on hold under enable_all(infer), and under program.

   What is written to a BIO is stored in it. flowcc refuses that unless it has seen the BIO made as one of
   memory, or as a filter in front of such. */
#pragma flowcc for(BIO_write) param(2, 3) any
#pragma flowcc for(BIO_write) flow(2 -> 1)
#pragma flowcc for(BIO_dump) param(2, 3) any
#pragma flowcc for(BIO_dump) flow(2 -> 1)
#pragma flowcc for(BIO_write_ex) param(2, 3) any
#pragma flowcc for(BIO_write_ex) flow(2 -> 1)
#pragma flowcc for(BIO_write_ex) fills(4)
#pragma flowcc for(BIO_puts) param(2) any
#pragma flowcc for(BIO_puts) flow(2 -> 1)
#pragma flowcc for(BIO_printf) param(2) any
#pragma flowcc for(BIO_printf) flow(2, ... -> 1)
#pragma flowcc for(BIO_vprintf) param(2, 3) any
#pragma flowcc for(BIO_vprintf) flow(2, 3 -> 1)
#pragma flowcc for(PEM_write_bio_PrivateKey) flow(2 -> 1)
#pragma flowcc for(PEM_write_bio_PKCS8PrivateKey) flow(2 -> 1)
#pragma flowcc for(i2d_PrivateKey_bio) flow(2 -> 1)
/* (b, append) */
#pragma flowcc for(BIO_push) flow(1 -> 2)
#pragma flowcc for(BIO_push) flow(2 -> 1)
#pragma flowcc for(BIO_push) points(1)
#pragma flowcc for(BIO_pop) flow(1 -> return)
#pragma flowcc for(BIO_pop) points(1)
#pragma flowcc for(BIO_next) flow(1 -> return)
#pragma flowcc for(BIO_next) points(1)
/* (bp, cmd, larg, parg), behind BIO_flush, BIO_get_mem_data, BIO_get_mem_ptr and the like */
#pragma flowcc for(BIO_ctrl) flow(1 -> 4)
#pragma flowcc for(BIO_ctrl_pending) param(1) any
#pragma flowcc for(BIO_ctrl_wpending) param(1) any
#pragma flowcc for(BIO_set_flags) param(1) any
#pragma flowcc for(BIO_clear_flags) param(1) any
#pragma flowcc for(BIO_test_flags) param(1) any
#pragma flowcc for(BIO_up_ref) param(1) any

/* [program] The lines from here on hold under the option program.

   A raw key has the secrecy of its password. */
#pragma flowcc for(PKCS5_PBKDF2_HMAC_SHA1) derive(1 -> 7)
#pragma flowcc for(PKCS5_PBKDF2_HMAC) derive(1 -> 8)
#pragma flowcc for(EVP_PBE_scrypt) derive(1 -> 9)
#pragma flowcc for(EVP_PBE_scrypt_ex) derive(1 -> 9)
#pragma flowcc for(EVP_BytesToKey) derive(4 -> 7)

/* Validators. A negative answer is an error, so a mere test for 0 is not enough. */
/* (ctx, sig, siglen, tbs, tbslen) */
#pragma flowcc for(EVP_DigestVerify) ensures(4) openssl_verified:integrity when(return > 0)
#pragma flowcc for(EVP_PKEY_verify) ensures(4) openssl_verified:integrity when(return > 0)
/* (group, point, ctx) */
#pragma flowcc for(EC_POINT_is_on_curve) ensures(2) openssl_valid_point:integrity when(return > 0)
#pragma flowcc for(EC_POINT_mul) param(4) openssl_valid_point:integrity or untracked
#pragma flowcc for(ECDH_compute_key) param(3) openssl_valid_point:integrity or untracked
#pragma flowcc for(EC_KEY_set_public_key) param(2) openssl_valid_point:integrity or untracked
