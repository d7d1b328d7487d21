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
#pragma flowcc for(EVP_DigestUpdate) param(1) openssl_digest_open:integrity or openssl_digest_verifying:integrity or untracked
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
#pragma flowcc for(EVP_MD_CTX_set_params) param(1) openssl_digest_open:integrity or openssl_digest_verifying:integrity or plain
#pragma flowcc for(EVP_MD_CTX_get_params) param(1, 2) any
#pragma flowcc for(EVP_MD_CTX_get_params) param(1) openssl_digest_open:integrity or openssl_digest_verifying:integrity or plain
/* (ctx, cmd, p1, p2) */
#pragma flowcc for(EVP_MD_CTX_ctrl) param(1, 2, 3, 4) any
#pragma flowcc for(EVP_MD_CTX_ctrl) param(1) openssl_digest_open:integrity or openssl_digest_verifying:integrity or plain
/* (ctx, flags) */
#pragma flowcc for(EVP_MD_CTX_set_flags) param(1, 2) any
#pragma flowcc for(EVP_MD_CTX_set_flags) param(1) openssl_digest_open:integrity or openssl_digest_verifying:integrity or plain
#pragma flowcc for(EVP_MD_CTX_clear_flags) param(1, 2) any
#pragma flowcc for(EVP_MD_CTX_clear_flags) param(1) openssl_digest_open:integrity or openssl_digest_verifying:integrity or plain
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
#pragma flowcc for(EVP_DigestVerifyInit_ex) ensures(1) openssl_digest_verifying:integrity
/* (ctx, pctx, type, e, pkey) */
#pragma flowcc for(EVP_DigestVerifyInit) param(1, 2, 3, 4, 5) any
#pragma flowcc for(EVP_DigestVerifyInit) ensures(1) openssl_digest_open:integrity
#pragma flowcc for(EVP_DigestVerifyInit) ensures(1) openssl_digest_verifying:integrity
/* (ctx, sigret, siglen, tbs, tbslen) */
#pragma flowcc for(EVP_DigestSign) param(1, 4, 5) any
#pragma flowcc for(EVP_DigestSign) fills(2, 3)
#pragma flowcc for(EVP_DigestSign) param(1) openssl_digest_open:integrity or untracked
#pragma flowcc for(EVP_DigestSign) tag(2)
#pragma flowcc for(EVP_DigestVerify) param(1, 2, 3, 4, 5) any
#pragma flowcc for(EVP_DigestVerify) param(1) openssl_digest_verifying:integrity or untracked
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
#pragma flowcc for(EVP_DigestVerifyUpdate) param(1) openssl_digest_open:integrity or openssl_digest_verifying:integrity or untracked
/* (ctx, sig, siglen) */
#pragma flowcc for(EVP_DigestVerifyFinal) param(1, 2, 3) any
#pragma flowcc for(EVP_DigestVerifyFinal) param(1) openssl_digest_verifying:integrity or untracked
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

/* Passwords and their callbacks. A callback may write a secret to the buffer that it is given. */
/* (ctx, cb) */
#pragma flowcc for(SSL_CTX_set_default_passwd_cb) param(1, 2) any
/* (s, cb) */
#pragma flowcc for(SSL_set_default_passwd_cb) param(1, 2) any
/* (ctx, cb), (s, cb): the callback writes a pre-shared key */
#pragma flowcc for(SSL_CTX_set_psk_client_callback) param(1, 2) any
#pragma flowcc for(SSL_CTX_set_psk_server_callback) param(1, 2) any
#pragma flowcc for(SSL_set_psk_client_callback) param(1, 2) any
#pragma flowcc for(SSL_set_psk_server_callback) param(1, 2) any
/* (s, u) */
#pragma flowcc for(SSL_set_default_passwd_cb_userdata) param(1, 2) any
/* (ctx, password) */
#pragma flowcc for(SSL_CTX_set_srp_password) param(1, 2) any
/* (cms, pass, passlen) */
#pragma flowcc for(CMS_decrypt_set1_password) param(1, 2, 3) any
/* (cms, iter, wrap_nid, pbe_nid, pass, passlen, kekciph) */
#pragma flowcc for(CMS_add0_recipient_password) param(1, 2, 3, 4, 5, 6, 7) any
/* (ctx, kstr, klen) */
#pragma flowcc for(OSSL_ENCODER_CTX_set_passphrase) param(1, 2, 3) any
#pragma flowcc for(OSSL_DECODER_CTX_set_passphrase) param(1, 2, 3) any
/* (buf, length, prompt, verify) */
#pragma flowcc for(EVP_read_pw_string) param(2, 4) any
#pragma flowcc for(EVP_read_pw_string) param(3) plain
#pragma flowcc for(EVP_read_pw_string) fills(1)
/* (buf, minlen, maxlen, prompt, verify) */
#pragma flowcc for(EVP_read_pw_string_min) param(2, 3, 5) any
#pragma flowcc for(EVP_read_pw_string_min) param(4) plain
#pragma flowcc for(EVP_read_pw_string_min) fills(1)
/* (buf, length, prompt, verify) */
#pragma flowcc for(UI_UTIL_read_pw_string) param(2, 4) any
#pragma flowcc for(UI_UTIL_read_pw_string) param(3) plain
#pragma flowcc for(UI_UTIL_read_pw_string) fills(1)
/* (ui, uis, result, [len]): how a UI_METHOD answers a prompt for a password */
#pragma flowcc for(UI_set_result) param(1, 2, 3) any
#pragma flowcc for(UI_set_result_ex) param(1, 2, 3, 4) any
/* (e, key_id, ui_method, callback_data): a PKCS #11 key_id may hold the PIN */
#pragma flowcc for(ENGINE_load_private_key) param(1, 2, 3, 4) any
/* (out, x, cb, u) */
#pragma flowcc for(PEM_read_bio_X509) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_X509) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_bio_X509_AUX) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_X509_AUX) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_bio_PKCS8) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_PKCS8) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_bio_PKCS8_PRIV_KEY_INFO) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_PKCS8_PRIV_KEY_INFO) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_bio_RSAPrivateKey) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_RSAPrivateKey) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_bio_RSA_PUBKEY) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_RSA_PUBKEY) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_bio_DSAPrivateKey) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_DSAPrivateKey) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_bio_ECPrivateKey) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_ECPrivateKey) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_bio_EC_PUBKEY) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_EC_PUBKEY) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_bio_PUBKEY) param(1, 2, 3, 4) any
#pragma flowcc for(PEM_read_PUBKEY) param(1, 2, 3, 4) any
/* (bp, x, cb, u) */
#pragma flowcc for(d2i_PKCS8PrivateKey_bio) param(1, 2, 3, 4) any
/* (fp, x, cb, u) */
#pragma flowcc for(d2i_PKCS8PrivateKey_fp) param(1, 2, 3, 4) any
/* (out, x, enc, kstr, klen, cb, u) */
#pragma flowcc for(PEM_write_bio_RSAPrivateKey) param(4, 5, 6, 7) any
#pragma flowcc for(PEM_write_RSAPrivateKey) param(4, 5, 6, 7) any
#pragma flowcc for(PEM_write_bio_DSAPrivateKey) param(4, 5, 6, 7) any
#pragma flowcc for(PEM_write_DSAPrivateKey) param(4, 5, 6, 7) any
#pragma flowcc for(PEM_write_bio_ECPrivateKey) param(4, 5, 6, 7) any
#pragma flowcc for(PEM_write_ECPrivateKey) param(4, 5, 6, 7) any
/* (out, x, enc, kstr, klen, cb, u, libctx, propq) */
#pragma flowcc for(PEM_write_bio_PrivateKey_ex) param(4, 5, 6, 7, 8) any
#pragma flowcc for(PEM_write_bio_PrivateKey_ex) param(9) plain
#pragma flowcc for(PEM_write_PrivateKey_ex) param(4, 5, 6, 7, 8) any
#pragma flowcc for(PEM_write_PrivateKey_ex) param(9) plain
/* (bp, x, enc, kstr, klen, cb, u) */
#pragma flowcc for(PEM_write_bio_PrivateKey_traditional) param(4, 5, 6, 7) any
/* (bp, x, nid, kstr, klen, cb, u) */
#pragma flowcc for(PEM_write_bio_PKCS8PrivateKey_nid) param(4, 5, 6, 7) any
/* (bp, x, enc, kstr, klen, cb, u) */
#pragma flowcc for(i2d_PKCS8PrivateKey_bio) param(4, 5, 6, 7) any
/* (bp, x, nid, kstr, klen, cb, u) */
#pragma flowcc for(i2d_PKCS8PrivateKey_nid_bio) param(4, 5, 6, 7) any
/* (fp, x, enc, kstr, klen, cb, u) */
#pragma flowcc for(i2d_PKCS8PrivateKey_fp) param(4, 5, 6, 7) any
/* (fp, x, nid, kstr, klen, cb, u) */
#pragma flowcc for(i2d_PKCS8PrivateKey_nid_fp) param(4, 5, 6, 7) any
#pragma flowcc for(PEM_write_PKCS8PrivateKey_nid) param(4, 5, 6, 7) any

/* PKCS #8 and PKCS #12. A key that comes out may go to a secret place. */
/* (pbe_obj, pass, passlen, param, ctx, en_de) */
#pragma flowcc for(EVP_PBE_CipherInit) param(1, 2, 3, 4, 5, 6) any
/* (pbe_obj, pass, passlen, param, ctx, en_de, libctx, propq) */
#pragma flowcc for(EVP_PBE_CipherInit_ex) param(1, 2, 3, 4, 5, 6, 7) any
#pragma flowcc for(EVP_PBE_CipherInit_ex) param(8) plain
#pragma flowcc for(PKCS8_PRIV_KEY_INFO_free) param(1) any
/* (p8, pass, passlen) */
#pragma flowcc for(PKCS8_decrypt) param(1, 2, 3) any
/* (p8, pass, passlen, ctx, propq) */
#pragma flowcc for(PKCS8_decrypt_ex) param(1, 2, 3, 4) any
#pragma flowcc for(PKCS8_decrypt_ex) param(5) plain
/* (bag, pass, passlen) */
#pragma flowcc for(PKCS12_decrypt_skey) param(1, 2, 3) any
/* (bag, pass, passlen, ctx, propq) */
#pragma flowcc for(PKCS12_decrypt_skey_ex) param(1, 2, 3, 4) any
#pragma flowcc for(PKCS12_decrypt_skey_ex) param(5) plain
/* (pbe_nid, cipher, pass, passlen, salt, saltlen, iter, p8) */
#pragma flowcc for(PKCS8_encrypt) param(1, 2, 3, 4, 6, 7, 8) any
#pragma flowcc for(PKCS8_encrypt) param(5) plain
/* (pbe_nid, cipher, pass, passlen, salt, saltlen, iter, p8, ctx, propq) */
#pragma flowcc for(PKCS8_encrypt_ex) param(1, 2, 3, 4, 6, 7, 8, 9) any
#pragma flowcc for(PKCS8_encrypt_ex) param(5, 10) plain
/* (pbe_nid, pass, passlen, salt, saltlen, iter, bags) */
#pragma flowcc for(PKCS12_pack_p7encdata) param(1, 2, 3, 5, 6, 7) any
#pragma flowcc for(PKCS12_pack_p7encdata) param(4) plain
/* (pbe_nid, pass, passlen, salt, saltlen, iter, bags, ctx, propq) */
#pragma flowcc for(PKCS12_pack_p7encdata_ex) param(1, 2, 3, 5, 6, 7, 8) any
#pragma flowcc for(PKCS12_pack_p7encdata_ex) param(4, 9) plain
/* (p7, pass, passlen) */
#pragma flowcc for(PKCS12_unpack_p7encdata) param(1, 2, 3) any
/* (p12, pass, passlen) */
#pragma flowcc for(PKCS12_verify_mac) param(1, 2, 3) any
/* (p12, pass, passlen, salt, saltlen, iter, md_type) */
#pragma flowcc for(PKCS12_set_mac) param(1, 2, 3, 5, 6, 7) any
#pragma flowcc for(PKCS12_set_mac) param(4) plain
#pragma flowcc for(PKCS12_free) param(1) any
/* (p12, pass, pkey, cert, ca) */
#pragma flowcc for(PKCS12_parse) param(1, 2, 3, 4, 5) any
/* (pass, name, pkey, cert, ca, nid_key, nid_cert, iter, mac_iter, keytype) */
#pragma flowcc for(PKCS12_create) param(1, 3, 4, 5, 6, 7, 8, 9, 10) any
#pragma flowcc for(PKCS12_create) param(2) plain
/* (pass, name, pkey, cert, ca, nid_key, nid_cert, iter, mac_iter, keytype, ctx, propq) */
#pragma flowcc for(PKCS12_create_ex) param(1, 3, 4, 5, 6, 7, 8, 9, 10, 11) any
#pragma flowcc for(PKCS12_create_ex) param(2, 12) plain
/* (pbags, key, key_usage, iter, key_nid, pass) */
#pragma flowcc for(PKCS12_add_key) param(1, 2, 3, 4, 5, 6) any
/* (pbags, key, key_usage, iter, key_nid, pass, ctx, propq) */
#pragma flowcc for(PKCS12_add_key_ex) param(1, 2, 3, 4, 5, 6, 7) any
#pragma flowcc for(PKCS12_add_key_ex) param(8) plain
/* (psafes, bags, safe_nid, iter, pass) */
#pragma flowcc for(PKCS12_add_safe) param(1, 2, 3, 4, 5) any
/* (psafes, bags, safe_nid, iter, pass, ctx, propq) */
#pragma flowcc for(PKCS12_add_safe_ex) param(1, 2, 3, 4, 5, 6) any
#pragma flowcc for(PKCS12_add_safe_ex) param(7) plain
/* (p12, oldpass, newpass) */
#pragma flowcc for(PKCS12_newpass) param(1, 2, 3) any
/* (p12, pass, passlen, mac, maclen) */
#pragma flowcc for(PKCS12_gen_mac) param(1, 2, 3) any
#pragma flowcc for(PKCS12_gen_mac) fills(4, 5)
#pragma flowcc for(PKCS12_gen_mac) tag(4)
/* (pass, passlen, salt, saltlen, id, iter, n, out, md_type) */
#pragma flowcc for(PKCS12_key_gen_asc) param(2, 4, 5, 6, 7, 9) any
#pragma flowcc for(PKCS12_key_gen_asc) param(3) plain
#pragma flowcc for(PKCS12_key_gen_asc) derive(1 -> 8)
/* (pass, passlen, salt, saltlen, id, iter, n, out, md_type, ctx, propq) */
#pragma flowcc for(PKCS12_key_gen_asc_ex) param(2, 4, 5, 6, 7, 9, 10) any
#pragma flowcc for(PKCS12_key_gen_asc_ex) param(3, 11) plain
#pragma flowcc for(PKCS12_key_gen_asc_ex) derive(1 -> 8)
/* (pass, passlen, salt, saltlen, id, iter, n, out, md_type) */
#pragma flowcc for(PKCS12_key_gen_uni) param(2, 4, 5, 6, 7, 9) any
#pragma flowcc for(PKCS12_key_gen_uni) param(3) plain
#pragma flowcc for(PKCS12_key_gen_uni) derive(1 -> 8)
/* (pass, passlen, salt, saltlen, id, iter, n, out, md_type, ctx, propq) */
#pragma flowcc for(PKCS12_key_gen_uni_ex) param(2, 4, 5, 6, 7, 9, 10) any
#pragma flowcc for(PKCS12_key_gen_uni_ex) param(3, 11) plain
#pragma flowcc for(PKCS12_key_gen_uni_ex) derive(1 -> 8)
/* (pass, passlen, salt, saltlen, id, iter, n, out, md_type) */
#pragma flowcc for(PKCS12_key_gen_utf8) param(2, 4, 5, 6, 7, 9) any
#pragma flowcc for(PKCS12_key_gen_utf8) param(3) plain
#pragma flowcc for(PKCS12_key_gen_utf8) derive(1 -> 8)
/* (pass, passlen, salt, saltlen, id, iter, n, out, md_type, ctx, propq) */
#pragma flowcc for(PKCS12_key_gen_utf8_ex) param(2, 4, 5, 6, 7, 9, 10) any
#pragma flowcc for(PKCS12_key_gen_utf8_ex) param(3, 11) plain
#pragma flowcc for(PKCS12_key_gen_utf8_ex) derive(1 -> 8)
#pragma flowcc for(EVP_PKCS82PKEY) flow(1 -> return)
/* (p8, libctx, propq) */
#pragma flowcc for(EVP_PKCS82PKEY_ex) param(2) any
#pragma flowcc for(EVP_PKCS82PKEY_ex) param(3) plain
#pragma flowcc for(EVP_PKCS82PKEY_ex) flow(1 -> return)
#pragma flowcc for(EVP_PKEY2PKCS8) flow(1 -> return)
/* (key, out) */
#pragma flowcc for(i2d_ECPrivateKey) flow(1 -> 2)
/* (a, out) */
#pragma flowcc for(i2d_RSAPrivateKey) flow(1 -> 2)
#pragma flowcc for(i2d_DSAPrivateKey) flow(1 -> 2)
#pragma flowcc for(i2d_PKCS8_PRIV_KEY_INFO) flow(1 -> 2)
/* (key, in, len) */
#pragma flowcc for(d2i_ECPrivateKey) param(1, 2, 3) any
/* (a, in, len) */
#pragma flowcc for(d2i_RSAPrivateKey) param(1, 2, 3) any
#pragma flowcc for(d2i_DSAPrivateKey) param(1, 2, 3) any
#pragma flowcc for(d2i_PKCS8_PRIV_KEY_INFO) param(1, 2, 3) any

/* Certificates, signed messages and TLS take a key, and keep it to themselves. */
/* (signcert, pkey, certs, data, flags) */
#pragma flowcc for(PKCS7_sign) param(1, 2, 3, 4, 5) any
/* (signcert, pkey, certs, data, flags, libctx, propq) */
#pragma flowcc for(PKCS7_sign_ex) param(1, 2, 3, 4, 5, 6) any
#pragma flowcc for(PKCS7_sign_ex) param(7) plain
/* (p7, signcert, pkey, md, flags) */
#pragma flowcc for(PKCS7_sign_add_signer) param(1, 2, 3, 4, 5) any
/* (p7, pkey, cert, data, flags) */
#pragma flowcc for(PKCS7_decrypt) param(1, 2, 3, 4, 5) any
/* (a, r) */
#pragma flowcc for(X509_verify) param(1, 2) any
#pragma flowcc for(X509_REQ_verify) param(1, 2) any
#pragma flowcc for(X509_CRL_verify) param(1, 2) any
/* (x, pkey, md) */
#pragma flowcc for(X509_sign) param(1, 2, 3) any
/* (x, ctx) */
#pragma flowcc for(X509_sign_ctx) param(1, 2) any
/* (x, pkey, md) */
#pragma flowcc for(X509_REQ_sign) param(1, 2, 3) any
/* (x, ctx) */
#pragma flowcc for(X509_REQ_sign_ctx) param(1, 2) any
/* (x, pkey, md) */
#pragma flowcc for(X509_CRL_sign) param(1, 2, 3) any
/* (x, ctx) */
#pragma flowcc for(X509_CRL_sign_ctx) param(1, 2) any
/* (x, pkey, md) */
#pragma flowcc for(X509_to_X509_REQ) param(1, 2, 3) any
/* (x, pkey) */
#pragma flowcc for(X509_PUBKEY_set) param(1, 2) any
#pragma flowcc for(X509_set_pubkey) param(1, 2) any
#pragma flowcc for(X509_REQ_set_pubkey) param(1, 2) any
/* (x509, pkey) */
#pragma flowcc for(X509_REQ_check_private_key) param(1, 2) any
#pragma flowcc for(X509_check_private_key) param(1, 2) any
/* (s, dhpkey) */
#pragma flowcc for(SSL_set0_tmp_dh_pkey) param(1, 2) any
/* (ctx, dhpkey) */
#pragma flowcc for(SSL_CTX_set0_tmp_dh_pkey) param(1, 2) any
/* (ssl, rsa) */
#pragma flowcc for(SSL_use_RSAPrivateKey) param(1, 2) any
/* (ssl, d, len) */
#pragma flowcc for(SSL_use_RSAPrivateKey_ASN1) param(1, 2, 3) any
/* (ssl, x509, privatekey, chain, override) */
#pragma flowcc for(SSL_use_cert_and_key) param(1, 2, 3, 4, 5) any
/* (ctx, rsa) */
#pragma flowcc for(SSL_CTX_use_RSAPrivateKey) param(1, 2) any
/* (ctx, d, len) */
#pragma flowcc for(SSL_CTX_use_RSAPrivateKey_ASN1) param(1, 2, 3) any
/* (ctx, x509, privatekey, chain, override) */
#pragma flowcc for(SSL_CTX_use_cert_and_key) param(1, 2, 3, 4, 5) any
/* (signcert, pkey, certs, data, flags) */
#pragma flowcc for(CMS_sign) param(1, 2, 3, 4, 5) any
/* (signcert, pkey, certs, data, flags, ctx, propq) */
#pragma flowcc for(CMS_sign_ex) param(1, 2, 3, 4, 5, 6) any
#pragma flowcc for(CMS_sign_ex) param(7) plain
/* (cms, pkey, cert, dcont, out, flags) */
#pragma flowcc for(CMS_decrypt) param(1, 2, 3, 4, 5, 6) any
/* (cms, pk, cert) */
#pragma flowcc for(CMS_decrypt_set1_pkey) param(1, 2, 3) any
/* (cms, signer, pk, md, flags) */
#pragma flowcc for(CMS_add1_signer) param(1, 2, 3, 4, 5) any

/* The public half of a key object, and what it is */
/* (a, pp) */
#pragma flowcc for(i2d_PublicKey) param(1) any
#pragma flowcc for(i2d_PublicKey) fills(2)
/* (out, pkey, indent, pctx) */
#pragma flowcc for(EVP_PKEY_print_public) param(1, 2, 3, 4) any
#pragma flowcc for(EVP_PKEY_print_params) param(1, 2, 3, 4) any
/* (fp, pkey, indent, pctx) */
#pragma flowcc for(EVP_PKEY_print_public_fp) param(1, 2, 3, 4) any
#pragma flowcc for(EVP_PKEY_print_params_fp) param(1, 2, 3, 4) any
/* (key, form, pbuf, ctx) */
#pragma flowcc for(EC_KEY_key2buf) param(1, 2, 4) any
#pragma flowcc for(EC_KEY_key2buf) fills(3)
/* (key, out) */
#pragma flowcc for(i2o_ECPublicKey) param(1) any
#pragma flowcc for(i2o_ECPublicKey) fills(2)
/* (a, out) */
#pragma flowcc for(i2d_RSAPublicKey) param(1) any
#pragma flowcc for(i2d_RSAPublicKey) fills(2)
#pragma flowcc for(i2d_DSAPublicKey) param(1) any
#pragma flowcc for(i2d_DSAPublicKey) fills(2)
/* (fp, pkey) */
#pragma flowcc for(i2d_PUBKEY_fp) param(1, 2) any
/* (bp, pkey) */
#pragma flowcc for(i2d_PUBKEY_bio) param(1, 2) any
/* (a, out) */
#pragma flowcc for(i2d_RSA_PUBKEY) param(1) any
#pragma flowcc for(i2d_RSA_PUBKEY) fills(2)
#pragma flowcc for(i2d_DSA_PUBKEY) param(1) any
#pragma flowcc for(i2d_DSA_PUBKEY) fills(2)
#pragma flowcc for(i2d_EC_PUBKEY) param(1) any
#pragma flowcc for(i2d_EC_PUBKEY) fills(2)
/* (out, x) */
#pragma flowcc for(PEM_write_bio_RSAPublicKey) param(1, 2) any
#pragma flowcc for(PEM_write_RSAPublicKey) param(1, 2) any
#pragma flowcc for(PEM_write_bio_RSA_PUBKEY) param(1, 2) any
#pragma flowcc for(PEM_write_RSA_PUBKEY) param(1, 2) any
#pragma flowcc for(PEM_write_bio_DSA_PUBKEY) param(1, 2) any
#pragma flowcc for(PEM_write_DSA_PUBKEY) param(1, 2) any
#pragma flowcc for(PEM_write_bio_EC_PUBKEY) param(1, 2) any
#pragma flowcc for(PEM_write_EC_PUBKEY) param(1, 2) any
/* (pkey, name) */
#pragma flowcc for(EVP_PKEY_is_a) param(1) any
#pragma flowcc for(EVP_PKEY_is_a) param(2) plain
#pragma flowcc for(EVP_PKEY_get_security_bits) param(1) any
#pragma flowcc for(EVP_PKEY_can_sign) param(1) any
/* (pkey, key) */
#pragma flowcc for(EVP_PKEY_set1_RSA) param(1, 2) any
#pragma flowcc for(EVP_PKEY_set1_DSA) param(1, 2) any
#pragma flowcc for(EVP_PKEY_set1_DH) param(1, 2) any
#pragma flowcc for(EVP_PKEY_set1_EC_KEY) param(1, 2) any
/* (to, from) */
#pragma flowcc for(EVP_PKEY_copy_parameters) param(1, 2) any
#pragma flowcc for(EVP_PKEY_missing_parameters) param(1) any
/* (a, b) */
#pragma flowcc for(EVP_PKEY_parameters_eq) param(1, 2) any
#pragma flowcc for(EVP_PKEY_cmp_parameters) param(1, 2) any
#pragma flowcc for(EVP_PKEY_cmp) param(1, 2) any
/* (pkey, pnid) */
#pragma flowcc for(EVP_PKEY_get_default_digest_nid) param(1) any
#pragma flowcc for(EVP_PKEY_get_default_digest_nid) fills(2)
/* (pkey, mdname, mdname_sz) */
#pragma flowcc for(EVP_PKEY_get_default_digest_name) param(1, 3) any
#pragma flowcc for(EVP_PKEY_get_default_digest_name) param(2) plain
/* (pkey, pub, publen) */
#pragma flowcc for(EVP_PKEY_set1_encoded_public_key) param(1, 2, 3) any
#pragma flowcc for(EVP_PKEY_get0_type_name) param(1) any
#pragma flowcc for(EVP_PKEY_verify_recover_init) param(1) any
/* (ctx, rout, routlen, sig, siglen) */
#pragma flowcc for(EVP_PKEY_verify_recover) param(1, 4, 5) any
#pragma flowcc for(EVP_PKEY_verify_recover) fills(2, 3)
/* (pkey, params) */
#pragma flowcc for(EVP_PKEY_set_params) param(1, 2) any
/* (pkey, key_name, bn) */
#pragma flowcc for(EVP_PKEY_set_bn_param) param(1, 3) any
#pragma flowcc for(EVP_PKEY_set_bn_param) param(2) plain
/* (pkey, key_name, buf, bsize) */
#pragma flowcc for(EVP_PKEY_set_octet_string_param) param(1, 3, 4) any
#pragma flowcc for(EVP_PKEY_set_octet_string_param) param(2) plain
#pragma flowcc for(EVP_PKEY_check) param(1) any
#pragma flowcc for(EVP_PKEY_public_check) param(1) any
#pragma flowcc for(EVP_PKEY_private_check) param(1) any
#pragma flowcc for(EVP_PKEY_pairwise_check) param(1) any
/* (pkey, name, name_sz, gname_len) */
#pragma flowcc for(EVP_PKEY_get_group_name) param(1, 3) any
#pragma flowcc for(EVP_PKEY_get_group_name) param(2) plain
#pragma flowcc for(EVP_PKEY_get_group_name) fills(4)
/* (pkey, type, key) */
#pragma flowcc for(EVP_PKEY_assign) param(1, 2, 3) any
#pragma flowcc for(EVP_PKEY_get0_RSA) flow(1 -> return)
#pragma flowcc for(EVP_PKEY_get1_RSA) flow(1 -> return)
#pragma flowcc for(EVP_PKEY_get0_DSA) flow(1 -> return)
#pragma flowcc for(EVP_PKEY_get1_DSA) flow(1 -> return)
#pragma flowcc for(EVP_PKEY_get0_DH) flow(1 -> return)
#pragma flowcc for(EVP_PKEY_get1_DH) flow(1 -> return)
#pragma flowcc for(EVP_PKEY_get0_EC_KEY) flow(1 -> return)
#pragma flowcc for(EVP_PKEY_get1_EC_KEY) flow(1 -> return)
#pragma flowcc for(EC_KEY_dup) flow(1 -> return)
#pragma flowcc for(RSAPrivateKey_dup) flow(1 -> return)

/* RSA, DSA, Diffie-Hellman and elliptic curves. The private numbers of a labelled key keep its label. */
#pragma flowcc for(RSA_bits) param(1) any
#pragma flowcc for(RSA_size) param(1) any
#pragma flowcc for(RSA_security_bits) param(1) any
/* (r, n, e, d) */
#pragma flowcc for(RSA_set0_key) param(1, 2, 3, 4) any
/* (r, p, q) */
#pragma flowcc for(RSA_set0_factors) param(1, 2, 3) any
/* (r, dmp1, dmq1, iqmp) */
#pragma flowcc for(RSA_set0_crt_params) param(1, 2, 3, 4) any
#pragma flowcc for(RSA_get0_n) param(1) any
#pragma flowcc for(RSA_get0_e) param(1) any
/* (r, flags) */
#pragma flowcc for(RSA_clear_flags) param(1, 2) any
#pragma flowcc for(RSA_test_flags) param(1, 2) any
#pragma flowcc for(RSA_set_flags) param(1, 2) any
/* (rsa, bits, e, cb) */
#pragma flowcc for(RSA_generate_key_ex) param(1, 2, 3, 4) any
#pragma flowcc for(RSA_check_key) param(1) any
#pragma flowcc for(RSA_free) param(1) any
#pragma flowcc for(RSA_up_ref) param(1) any
/* (rsa, ctx) */
#pragma flowcc for(RSA_blinding_on) param(1, 2) any
#pragma flowcc for(RSA_blinding_off) param(1) any
#pragma flowcc for(RSAPublicKey_dup) param(1) any
#pragma flowcc for(DH_free) param(1) any
#pragma flowcc for(DH_up_ref) param(1) any
#pragma flowcc for(DH_bits) param(1) any
#pragma flowcc for(DH_size) param(1) any
#pragma flowcc for(DH_security_bits) param(1) any
/* (dh, codes) */
#pragma flowcc for(DH_check) param(1) any
#pragma flowcc for(DH_check) fills(2)
/* (dh, pub_key, codes) */
#pragma flowcc for(DH_check_pub_key) param(1, 2) any
#pragma flowcc for(DH_check_pub_key) fills(3)
#pragma flowcc for(DH_generate_key) param(1) any
/* (dh, p, q, g) */
#pragma flowcc for(DH_get0_pqg) param(1, 2, 3, 4) any
#pragma flowcc for(DH_set0_pqg) param(1, 2, 3, 4) any
/* (dh, pub_key, priv_key) */
#pragma flowcc for(DH_set0_key) param(1, 2, 3) any
#pragma flowcc for(DH_get0_p) param(1) any
#pragma flowcc for(DH_get0_q) param(1) any
#pragma flowcc for(DH_get0_g) param(1) any
#pragma flowcc for(DH_get0_pub_key) param(1) any
/* (dh, flags) */
#pragma flowcc for(DH_clear_flags) param(1, 2) any
#pragma flowcc for(DH_test_flags) param(1, 2) any
#pragma flowcc for(DH_set_flags) param(1, 2) any
/* (dh, length) */
#pragma flowcc for(DH_set_length) param(1, 2) any
#pragma flowcc for(DSA_free) param(1) any
#pragma flowcc for(DSA_up_ref) param(1) any
#pragma flowcc for(DSA_size) param(1) any
#pragma flowcc for(DSA_bits) param(1) any
#pragma flowcc for(DSA_security_bits) param(1) any
#pragma flowcc for(DSA_generate_key) param(1) any
/* (d, p, q, g) */
#pragma flowcc for(DSA_get0_pqg) param(1, 2, 3, 4) any
#pragma flowcc for(DSA_set0_pqg) param(1, 2, 3, 4) any
/* (d, pub_key, priv_key) */
#pragma flowcc for(DSA_set0_key) param(1, 2, 3) any
#pragma flowcc for(DSA_get0_p) param(1) any
#pragma flowcc for(DSA_get0_q) param(1) any
#pragma flowcc for(DSA_get0_g) param(1) any
#pragma flowcc for(DSA_get0_pub_key) param(1) any
/* (d, flags) */
#pragma flowcc for(DSA_clear_flags) param(1, 2) any
#pragma flowcc for(DSA_test_flags) param(1, 2) any
#pragma flowcc for(DSA_set_flags) param(1, 2) any
#pragma flowcc for(EC_KEY_get0_private_key) flow(1 -> return)
#pragma flowcc for(RSA_get0_d) flow(1 -> return)
#pragma flowcc for(RSA_get0_p) flow(1 -> return)
#pragma flowcc for(RSA_get0_q) flow(1 -> return)
#pragma flowcc for(RSA_get0_dmp1) flow(1 -> return)
#pragma flowcc for(RSA_get0_dmq1) flow(1 -> return)
#pragma flowcc for(RSA_get0_iqmp) flow(1 -> return)
#pragma flowcc for(DH_get0_priv_key) flow(1 -> return)
#pragma flowcc for(DSA_get0_priv_key) flow(1 -> return)
/* (r, n, e, d) */
#pragma flowcc for(RSA_get0_key) fills(2, 3)
#pragma flowcc for(RSA_get0_key) flow(1 -> 4)
/* (r, p, q) */
#pragma flowcc for(RSA_get0_factors) flow(1 -> 2)
#pragma flowcc for(RSA_get0_factors) flow(1 -> 3)
/* (r, dmp1, dmq1, iqmp) */
#pragma flowcc for(RSA_get0_crt_params) flow(1 -> 2)
#pragma flowcc for(RSA_get0_crt_params) flow(1 -> 3)
#pragma flowcc for(RSA_get0_crt_params) flow(1 -> 4)
/* (dh, pub_key, priv_key) */
#pragma flowcc for(DH_get0_key) fills(2)
#pragma flowcc for(DH_get0_key) flow(1 -> 3)
/* (d, pub_key, priv_key) */
#pragma flowcc for(DSA_get0_key) fills(2)
#pragma flowcc for(DSA_get0_key) flow(1 -> 3)
/* (dgst, dgst_len, eckey) */
#pragma flowcc for(ECDSA_do_sign) param(1, 2, 3) any
/* (dgst, dgst_len, sig, eckey) */
#pragma flowcc for(ECDSA_do_verify) param(1, 2, 3, 4) any
/* (type, dgst, dgstlen, sig, siglen, eckey) */
#pragma flowcc for(ECDSA_sign) param(1, 2, 3, 6) any
#pragma flowcc for(ECDSA_sign) fills(4, 5)
#pragma flowcc for(ECDSA_verify) param(1, 2, 3, 4, 5, 6) any
#pragma flowcc for(ECDSA_size) param(1) any
/* (flen, from, to, rsa, padding) */
#pragma flowcc for(RSA_public_encrypt) param(1, 2, 4, 5) any
#pragma flowcc for(RSA_public_encrypt) fills(3)
#pragma flowcc for(RSA_private_encrypt) param(1, 2, 4, 5) any
#pragma flowcc for(RSA_private_encrypt) fills(3)
#pragma flowcc for(RSA_public_decrypt) param(1, 2, 4, 5) any
#pragma flowcc for(RSA_public_decrypt) fills(3)
#pragma flowcc for(RSA_private_decrypt) param(1, 2, 4, 5) any
#pragma flowcc for(RSA_private_decrypt) fills(3)
/* (type, m, m_length, sigret, siglen, rsa) */
#pragma flowcc for(RSA_sign) param(1, 2, 3, 6) any
#pragma flowcc for(RSA_sign) fills(4, 5)
/* (type, m, m_length, sigbuf, siglen, rsa) */
#pragma flowcc for(RSA_verify) param(1, 2, 3, 4, 5, 6) any
/* (rsa, mHash, Hash, EM, sLen) */
#pragma flowcc for(RSA_verify_PKCS1_PSS) param(1, 2, 3, 4, 5) any
/* (rsa, EM, mHash, Hash, sLen) */
#pragma flowcc for(RSA_padding_add_PKCS1_PSS) param(1, 3, 4, 5) any
#pragma flowcc for(RSA_padding_add_PKCS1_PSS) fills(2)
/* (rsa, mHash, Hash, mgf1Hash, EM, sLen) */
#pragma flowcc for(RSA_verify_PKCS1_PSS_mgf1) param(1, 2, 3, 4, 5, 6) any
/* (rsa, EM, mHash, Hash, mgf1Hash, sLen) */
#pragma flowcc for(RSA_padding_add_PKCS1_PSS_mgf1) param(1, 3, 4, 5, 6) any
#pragma flowcc for(RSA_padding_add_PKCS1_PSS_mgf1) fills(2)
/* (dgst, dlen, dsa) */
#pragma flowcc for(DSA_do_sign) param(1, 2, 3) any
/* (dgst, dgst_len, sig, dsa) */
#pragma flowcc for(DSA_do_verify) param(1, 2, 3, 4) any
/* (type, dgst, dlen, sig, siglen, dsa) */
#pragma flowcc for(DSA_sign) param(1, 2, 3, 6) any
#pragma flowcc for(DSA_sign) fills(4, 5)
/* (type, dgst, dgst_len, sigbuf, siglen, dsa) */
#pragma flowcc for(DSA_verify) param(1, 2, 3, 4, 5, 6) any
/* (key, pub_key, dh) */
#pragma flowcc for(DH_compute_key) param(2, 3) any
#pragma flowcc for(DH_compute_key) fills(1)
#pragma flowcc for(DH_compute_key_padded) param(2, 3) any
#pragma flowcc for(DH_compute_key_padded) fills(1)
#pragma flowcc for(EC_POINT_free) param(1) any
#pragma flowcc for(EC_POINT_clear_free) param(1) any
#pragma flowcc for(EC_KEY_get_flags) param(1) any
/* (key, flags) */
#pragma flowcc for(EC_KEY_set_flags) param(1, 2) any
#pragma flowcc for(EC_KEY_free) param(1) any
#pragma flowcc for(EC_KEY_up_ref) param(1) any
#pragma flowcc for(EC_KEY_get0_group) param(1) any
/* (key, group) */
#pragma flowcc for(EC_KEY_set_group) param(1, 2) any
/* (key, prv) */
#pragma flowcc for(EC_KEY_set_private_key) param(1, 2) any
#pragma flowcc for(EC_KEY_get0_public_key) param(1) any
/* (eckey, cform) */
#pragma flowcc for(EC_KEY_set_conv_form) param(1, 2) any
/* (eckey, asn1_flag) */
#pragma flowcc for(EC_KEY_set_asn1_flag) param(1, 2) any
#pragma flowcc for(EC_KEY_generate_key) param(1) any
#pragma flowcc for(EC_KEY_check_key) param(1) any
/* (key, x, y) */
#pragma flowcc for(EC_KEY_set_public_key_affine_coordinates) param(1, 2, 3) any
/* (key, buf, len, ctx) */
#pragma flowcc for(EC_KEY_oct2key) param(1, 2, 3, 4) any
/* (key, buf, len) */
#pragma flowcc for(EC_KEY_oct2priv) param(1, 2, 3) any
/* (dst, src) */
#pragma flowcc for(EC_KEY_copy) flow(2 -> 1)
/* (key, buf, len) */
#pragma flowcc for(EC_KEY_priv2oct) param(3) any
#pragma flowcc for(EC_KEY_priv2oct) flow(1 -> 2)
/* (eckey, pbuf) */
#pragma flowcc for(EC_KEY_priv2buf) flow(1 -> 2)
/* (out, outlen, pub_key, ecdh, KDF) */
#pragma flowcc for(ECDH_compute_key) param(2, 3, 4) any
#pragma flowcc for(ECDH_compute_key) fills(1)

/* Arithmetic on big numbers hides nothing. Their size counts as a length. */
/* (b, n) */
#pragma flowcc for(BN_set_flags) param(1, 2) any
#pragma flowcc for(BN_get_flags) param(1, 2) any
#pragma flowcc for(BN_zero_ex) param(1) any
#pragma flowcc for(BN_CTX_free) param(1) any
#pragma flowcc for(BN_CTX_start) param(1) any
#pragma flowcc for(BN_CTX_get) param(1) any
#pragma flowcc for(BN_CTX_end) param(1) any
/* (rnd, bits, top, bottom, strength, ctx) */
#pragma flowcc for(BN_rand_ex) param(1, 2, 3, 4, 5, 6) any
/* (rnd, bits, top, bottom) */
#pragma flowcc for(BN_rand) param(1, 2, 3, 4) any
/* (rnd, bits, top, bottom, strength, ctx) */
#pragma flowcc for(BN_priv_rand_ex) param(1, 2, 3, 4, 5, 6) any
/* (rnd, bits, top, bottom) */
#pragma flowcc for(BN_priv_rand) param(1, 2, 3, 4) any
/* (r, range, strength, ctx) */
#pragma flowcc for(BN_rand_range_ex) param(1, 2, 3, 4) any
/* (rnd, range) */
#pragma flowcc for(BN_rand_range) param(1, 2) any
/* (r, range, strength, ctx) */
#pragma flowcc for(BN_priv_rand_range_ex) param(1, 2, 3, 4) any
/* (rnd, range) */
#pragma flowcc for(BN_priv_rand_range) param(1, 2) any
#pragma flowcc for(BN_num_bits) param(1) any
/* (ret, bits, safe, add, rem, cb) */
#pragma flowcc for(BN_generate_prime_ex) param(1, 2, 3, 4, 5, 6) any
#pragma flowcc for(BN_is_zero) flow(1 -> return)
#pragma flowcc for(BN_is_one) flow(1 -> return)
#pragma flowcc for(BN_is_odd) flow(1 -> return)
#pragma flowcc for(BN_is_negative) flow(1 -> return)
#pragma flowcc for(BN_get_word) flow(1 -> return)
#pragma flowcc for(BN_dup) flow(1 -> return)
/* (a, w) */
#pragma flowcc for(BN_is_word) flow(1, 2 -> return)
#pragma flowcc for(BN_mod_word) flow(1, 2 -> return)
/* (a, b) */
#pragma flowcc for(BN_cmp) flow(1, 2 -> return)
/* (a, n) */
#pragma flowcc for(BN_is_bit_set) flow(1, 2 -> return)
/* (a, b) */
#pragma flowcc for(BN_ucmp) flow(1, 2 -> return)
/* (p, nchecks, ctx, cb) */
#pragma flowcc for(BN_is_prime_ex) param(2, 3, 4) any
#pragma flowcc for(BN_is_prime_ex) flow(1 -> return)
/* (p, ctx, cb) */
#pragma flowcc for(BN_check_prime) param(2, 3) any
#pragma flowcc for(BN_check_prime) flow(1 -> return)
/* (a, b) */
#pragma flowcc for(BN_copy) flow(2 -> 1)
#pragma flowcc for(BN_copy) flow(2 -> return)
/* (dest, b, flags) */
#pragma flowcc for(BN_with_flags) param(3) any
#pragma flowcc for(BN_with_flags) flow(2 -> 1)
/* (r, a, ctx) */
#pragma flowcc for(BN_sqr) param(3) any
#pragma flowcc for(BN_sqr) flow(2 -> 1)
/* (b, n) */
#pragma flowcc for(BN_set_negative) flow(2 -> 1)
/* (a, w) */
#pragma flowcc for(BN_mul_word) flow(2 -> 1)
#pragma flowcc for(BN_add_word) flow(2 -> 1)
#pragma flowcc for(BN_sub_word) flow(2 -> 1)
#pragma flowcc for(BN_set_word) flow(2 -> 1)
/* (r, a) */
#pragma flowcc for(BN_lshift1) flow(2 -> 1)
/* (a, n) */
#pragma flowcc for(BN_mask_bits) flow(2 -> 1)
/* (r, a) */
#pragma flowcc for(BN_rshift1) flow(2 -> 1)
/* (a, n) */
#pragma flowcc for(BN_set_bit) flow(2 -> 1)
#pragma flowcc for(BN_clear_bit) flow(2 -> 1)
/* (a, str) */
#pragma flowcc for(BN_dec2bn) flow(2 -> 1)
#pragma flowcc for(BN_asc2bn) flow(2 -> 1)
/* (r, a, b) */
#pragma flowcc for(BN_sub) flow(2, 3 -> 1)
#pragma flowcc for(BN_usub) flow(2, 3 -> 1)
#pragma flowcc for(BN_uadd) flow(2, 3 -> 1)
#pragma flowcc for(BN_add) flow(2, 3 -> 1)
/* (r, a, b, ctx) */
#pragma flowcc for(BN_mul) param(4) any
#pragma flowcc for(BN_mul) flow(2, 3 -> 1)
/* (r, m, d, ctx) */
#pragma flowcc for(BN_nnmod) param(4) any
#pragma flowcc for(BN_nnmod) flow(2, 3 -> 1)
/* (r, a, m, ctx) */
#pragma flowcc for(BN_mod_sqr) param(4) any
#pragma flowcc for(BN_mod_sqr) flow(2, 3 -> 1)
/* (r, a, n) */
#pragma flowcc for(BN_lshift) flow(2, 3 -> 1)
/* (r, a, p, ctx) */
#pragma flowcc for(BN_exp) param(4) any
#pragma flowcc for(BN_exp) flow(2, 3 -> 1)
/* (r, a, n) */
#pragma flowcc for(BN_rshift) flow(2, 3 -> 1)
/* (r, a, b, ctx) */
#pragma flowcc for(BN_gcd) param(4) any
#pragma flowcc for(BN_gcd) flow(2, 3 -> 1)
/* (ret, a, n, ctx) */
#pragma flowcc for(BN_mod_inverse) param(4) any
#pragma flowcc for(BN_mod_inverse) flow(2, 3 -> 1)
#pragma flowcc for(BN_mod_inverse) flow(2, 3 -> return)
#pragma flowcc for(BN_mod_sqrt) param(4) any
#pragma flowcc for(BN_mod_sqrt) flow(2, 3 -> 1)
#pragma flowcc for(BN_mod_sqrt) flow(2, 3 -> return)
/* (r, a, b, m, ctx) */
#pragma flowcc for(BN_mod_add) param(5) any
#pragma flowcc for(BN_mod_add) flow(2, 3, 4 -> 1)
/* (r, a, b, m) */
#pragma flowcc for(BN_mod_add_quick) flow(2, 3, 4 -> 1)
/* (r, a, b, m, ctx) */
#pragma flowcc for(BN_mod_sub) param(5) any
#pragma flowcc for(BN_mod_sub) flow(2, 3, 4 -> 1)
/* (r, a, b, m) */
#pragma flowcc for(BN_mod_sub_quick) flow(2, 3, 4 -> 1)
/* (r, a, b, m, ctx) */
#pragma flowcc for(BN_mod_mul) param(5) any
#pragma flowcc for(BN_mod_mul) flow(2, 3, 4 -> 1)
/* (r, a, p, m, ctx) */
#pragma flowcc for(BN_mod_exp) param(5) any
#pragma flowcc for(BN_mod_exp) flow(2, 3, 4 -> 1)
/* (r, a, p, m, ctx, m_ctx) */
#pragma flowcc for(BN_mod_exp_mont) param(5, 6) any
#pragma flowcc for(BN_mod_exp_mont) flow(2, 3, 4 -> 1)
/* (rr, a, p, m, ctx, in_mont) */
#pragma flowcc for(BN_mod_exp_mont_consttime) param(5, 6) any
#pragma flowcc for(BN_mod_exp_mont_consttime) flow(2, 3, 4 -> 1)
/* (dv, rem, m, d, ctx) */
#pragma flowcc for(BN_div) param(5) any
#pragma flowcc for(BN_div) flow(3, 4 -> 1)
#pragma flowcc for(BN_div) flow(3, 4 -> 2)
/* (a, to, tolen) */
#pragma flowcc for(BN_bn2nativepad) param(3) any
#pragma flowcc for(BN_bn2nativepad) flow(1 -> 2)
/* (a, to) */
#pragma flowcc for(BN_bn2mpi) flow(1 -> 2)
/* (s, len, ret) */
#pragma flowcc for(BN_native2bn) param(2) any
#pragma flowcc for(BN_native2bn) flow(1 -> 3)
#pragma flowcc for(BN_native2bn) flow(1 -> return)
#pragma flowcc for(BN_mpi2bn) param(2) any
#pragma flowcc for(BN_mpi2bn) flow(1 -> 3)
#pragma flowcc for(BN_mpi2bn) flow(1 -> return)

/* DES and MD4, as NTLM has them */
#pragma flowcc for(MD4_Init) param(1) any
/* (c, data, len) */
#pragma flowcc for(MD4_Update) param(1, 2, 3) any
/* (md, c) */
#pragma flowcc for(MD4_Final) param(2) any
#pragma flowcc for(MD4_Final) fills(1)
/* (input, output, length, schedule, ivec, enc) */
#pragma flowcc for(DES_cbc_encrypt) param(1, 3, 4, 6) any
#pragma flowcc for(DES_cbc_encrypt) param(5) plain
#pragma flowcc for(DES_cbc_encrypt) fills(2)
#pragma flowcc for(DES_ncbc_encrypt) param(1, 3, 4, 6) any
#pragma flowcc for(DES_ncbc_encrypt) param(5) plain
#pragma flowcc for(DES_ncbc_encrypt) fills(2)
/* (input, output, ks, enc) */
#pragma flowcc for(DES_ecb_encrypt) param(1, 2, 3, 4) any
/* (input, output, length, ks1, ks2, ks3, ivec, enc) */
#pragma flowcc for(DES_ede3_cbc_encrypt) param(1, 3, 4, 5, 6, 8) any
#pragma flowcc for(DES_ede3_cbc_encrypt) param(7) plain
#pragma flowcc for(DES_ede3_cbc_encrypt) fills(2)
#pragma flowcc for(DES_set_odd_parity) param(1) any
/* (key, schedule) */
#pragma flowcc for(DES_set_key) param(1, 2) any
#pragma flowcc for(DES_key_sched) param(1, 2) any
#pragma flowcc for(DES_set_key_checked) param(1, 2) any
#pragma flowcc for(DES_set_key_unchecked) param(1, 2) any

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
#pragma flowcc for(PEM_write_bio_RSAPrivateKey) flow(2 -> 1)
#pragma flowcc for(PEM_write_bio_DSAPrivateKey) flow(2 -> 1)
#pragma flowcc for(PEM_write_bio_ECPrivateKey) flow(2 -> 1)
#pragma flowcc for(PEM_write_bio_PrivateKey_ex) flow(2 -> 1)
#pragma flowcc for(PEM_write_bio_PrivateKey_traditional) flow(2 -> 1)
#pragma flowcc for(PEM_write_bio_PKCS8PrivateKey_nid) flow(2 -> 1)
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
#pragma flowcc for(EC_KEY_set_public_key) param(1) any
#pragma flowcc for(ECDH_compute_key) param(3) openssl_valid_point:integrity or untracked
#pragma flowcc for(EC_KEY_set_public_key) param(2) openssl_valid_point:integrity or untracked

/* Verifications. These answer -1 or less for an error, which is true as a truth value. */
#pragma flowcc for(EVP_VerifyFinal) verifies(return > 0)
#pragma flowcc for(EVP_VerifyFinal_ex) verifies(return > 0)
#pragma flowcc for(EVP_DigestVerify) verifies(return > 0)
#pragma flowcc for(EVP_DigestVerifyFinal) verifies(return > 0)
#pragma flowcc for(EVP_PKEY_verify) verifies(return > 0)
#pragma flowcc for(ECDSA_verify) verifies(return > 0)
#pragma flowcc for(ECDSA_do_verify) verifies(return > 0)
#pragma flowcc for(DSA_verify) verifies(return > 0)
#pragma flowcc for(DSA_do_verify) verifies(return > 0)
#pragma flowcc for(X509_verify) verifies(return > 0)
#pragma flowcc for(X509_REQ_verify) verifies(return > 0)
#pragma flowcc for(X509_CRL_verify) verifies(return > 0)
#pragma flowcc for(X509_verify_cert) verifies(return > 0)
#pragma flowcc for(X509_check_host) verifies(return > 0)
#pragma flowcc for(X509_check_email) verifies(return > 0)
#pragma flowcc for(X509_check_ip) verifies(return > 0)
#pragma flowcc for(X509_check_ip_asc) verifies(return > 0)
/* These answer 0 for an error too. */
#pragma flowcc for(RSA_verify) verifies(return != 0)
#pragma flowcc for(RSA_verify_PKCS1_PSS) verifies(return != 0)
#pragma flowcc for(RSA_verify_PKCS1_PSS_mgf1) verifies(return != 0)
#pragma flowcc for(PKCS7_verify) verifies(return != 0)
#pragma flowcc for(CMS_verify) verifies(return != 0)
#pragma flowcc for(PKCS12_verify_mac) verifies(return != 0)
