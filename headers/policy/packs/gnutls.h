/* The policy of GnuTLS 3.7.

   Keys, passwords, messages, handles and lengths take any secret; what travels in the clear is plain.
   The comments in brackets name the parameters of the lines below them. */

/* Memory. gnutls_memcmp takes constant time, and is trusted with its verdict. */
/* (data, c, size) */
#pragma flowcc for(gnutls_memset) wipe(2, 3 -> 1)
/* (s1, s2, n) */
#pragma flowcc for(gnutls_memcmp) param(1, 2, 3) any
#pragma flowcc for(gnutls_session_ticket_key_generate) param(1) any
/* (level, data, len) */
#pragma flowcc for(gnutls_rnd) param(1, 3) any
#pragma flowcc for(gnutls_rnd) fills(2)
/* (key, key_size) */
#pragma flowcc for(gnutls_key_generate) param(2) any
#pragma flowcc for(gnutls_key_generate) fills(1)

/* Ciphers. One that works in place leaves its buffer the label that it had. */
/* (handle, cipher, key, iv) */
#pragma flowcc for(gnutls_cipher_init) param(1, 2, 3) any
#pragma flowcc for(gnutls_cipher_init) param(4) plain
/* (handle, ciphertext, ciphertextlen, text, textlen) */
#pragma flowcc for(gnutls_cipher_decrypt2) param(1, 2, 3, 5) any
#pragma flowcc for(gnutls_cipher_decrypt2) fills(4)
/* (handle, text, textlen, ciphertext, ciphertextlen) */
#pragma flowcc for(gnutls_cipher_encrypt2) param(1, 2, 3, 5) any
#pragma flowcc for(gnutls_cipher_encrypt2) fills(4)
/* (handle, ptext, ptext_len, ctext, ctext_len, flags) */
#pragma flowcc for(gnutls_cipher_encrypt3) param(1, 2, 3, 6) any
#pragma flowcc for(gnutls_cipher_encrypt3) fills(4, 5)
/* (handle, ctext, ctext_len, ptext, ptext_len, flags) */
#pragma flowcc for(gnutls_cipher_decrypt3) param(1, 2, 3, 6) any
#pragma flowcc for(gnutls_cipher_decrypt3) fills(4, 5)
/* (handle, iv, ivlen) */
#pragma flowcc for(gnutls_cipher_set_iv) param(1, 3) any
#pragma flowcc for(gnutls_cipher_set_iv) param(2) plain
#pragma flowcc for(gnutls_cipher_deinit) param(1) any
/* (handle, cipher, key) */
#pragma flowcc for(gnutls_aead_cipher_init) param(1, 2, 3) any
/* (handle, key) */
#pragma flowcc for(gnutls_aead_cipher_set_key) param(1, 2) any
/* (handle, nonce, nonce_len, auth, auth_len, tag_size, ctext, ctext_len, ptext, ptext_len) */
#pragma flowcc for(gnutls_aead_cipher_decrypt) param(1, 3, 5, 6, 7, 8) any
#pragma flowcc for(gnutls_aead_cipher_decrypt) param(2, 4) plain
#pragma flowcc for(gnutls_aead_cipher_decrypt) fills(9, 10)
/* (handle, nonce, nonce_len, auth, auth_len, tag_size, ptext, ptext_len, ctext, ctext_len) */
#pragma flowcc for(gnutls_aead_cipher_encrypt) param(1, 3, 5, 6, 7, 8) any
#pragma flowcc for(gnutls_aead_cipher_encrypt) param(2, 4) plain
#pragma flowcc for(gnutls_aead_cipher_encrypt) fills(9, 10)
/* (handle, nonce, nonce_len, auth_iov, auth_iovcnt, tag_size, iov, iovcnt, ctext, ctext_len) */
#pragma flowcc for(gnutls_aead_cipher_encryptv) param(1, 3, 5, 6, 7, 8) any
#pragma flowcc for(gnutls_aead_cipher_encryptv) param(2, 4) plain
#pragma flowcc for(gnutls_aead_cipher_encryptv) fills(9, 10)
#pragma flowcc for(gnutls_aead_cipher_deinit) param(1) any
/* (handle, text, textlen) */
#pragma flowcc for(gnutls_cipher_encrypt) param(1, 2, 3) any
/* (handle, ciphertext, ciphertextlen) */
#pragma flowcc for(gnutls_cipher_decrypt) param(1, 2, 3) any
/* (handle, text, text_size) */
#pragma flowcc for(gnutls_cipher_add_auth) param(1, 3) any
#pragma flowcc for(gnutls_cipher_add_auth) param(2) plain
/* (handle, tag, tag_size) */
#pragma flowcc for(gnutls_cipher_tag) param(1, 3) any
#pragma flowcc for(gnutls_cipher_tag) fills(2)
#pragma flowcc for(gnutls_cipher_tag) tag(2)
/* (handle, nonce, nonce_len, auth_iov, auth_iovcnt, iov, iovcnt, tag, tag_size) */
#pragma flowcc for(gnutls_aead_cipher_encryptv2) param(1, 3, 5, 6, 7) any
#pragma flowcc for(gnutls_aead_cipher_encryptv2) param(2, 4) plain
#pragma flowcc for(gnutls_aead_cipher_encryptv2) fills(8, 9)
#pragma flowcc for(gnutls_aead_cipher_encryptv2) tag(8)
#pragma flowcc for(gnutls_aead_cipher_decryptv2) param(1, 3, 5, 6, 7, 8, 9) any
#pragma flowcc for(gnutls_aead_cipher_decryptv2) param(2, 4) plain

/* Digests and MACs */
/* (dig, algorithm, key, keylen) */
#pragma flowcc for(gnutls_hmac_init) param(1, 2, 3, 4) any
/* (handle, nonce, nonce_len) */
#pragma flowcc for(gnutls_hmac_set_nonce) param(1, 3) any
#pragma flowcc for(gnutls_hmac_set_nonce) param(2) plain
/* (handle, text, textlen) */
#pragma flowcc for(gnutls_hmac) param(1, 2, 3) any
#pragma flowcc for(gnutls_hmac_copy) param(1) any
/* (dig, algorithm) */
#pragma flowcc for(gnutls_hash_init) param(1, 2) any
/* (handle, text, textlen) */
#pragma flowcc for(gnutls_hash) param(1, 2, 3) any
/* (handle, digest) */
#pragma flowcc for(gnutls_hash_output) param(1) any
#pragma flowcc for(gnutls_hash_output) fills(2)
#pragma flowcc for(gnutls_hash_deinit) param(1) any
#pragma flowcc for(gnutls_hash_deinit) fills(2)
/* (algorithm, text, textlen, digest) */
#pragma flowcc for(gnutls_hash_fast) param(1, 2, 3) any
#pragma flowcc for(gnutls_hash_fast) fills(4)
#pragma flowcc for(gnutls_hash_copy) param(1) any
/* (handle, digest) */
#pragma flowcc for(gnutls_hmac_output) param(1) any
#pragma flowcc for(gnutls_hmac_output) fills(2)
#pragma flowcc for(gnutls_hmac_output) tag(2)
#pragma flowcc for(gnutls_hmac_deinit) param(1) any
#pragma flowcc for(gnutls_hmac_deinit) fills(2)
#pragma flowcc for(gnutls_hmac_deinit) tag(2)
/* (algorithm, key, keylen, text, textlen, digest) */
#pragma flowcc for(gnutls_hmac_fast) param(1, 2, 3, 4, 5) any
#pragma flowcc for(gnutls_hmac_fast) fills(6)
#pragma flowcc for(gnutls_hmac_fast) tag(6)

/* Key derivation. The salt of HKDF may be a secret. */
/* (mac, key, salt, output) */
#pragma flowcc for(gnutls_hkdf_extract) param(1) any
#pragma flowcc for(gnutls_hkdf_extract) derive(2, 3 -> 4)
/* (mac, key, info, output, length) */
#pragma flowcc for(gnutls_hkdf_expand) param(1, 5) any
#pragma flowcc for(gnutls_hkdf_expand) derive(2, 3 -> 4)
/* (mac, key, salt, iter_count, output, length) */
#pragma flowcc for(gnutls_pbkdf2) param(1, 4, 6) any
#pragma flowcc for(gnutls_pbkdf2) param(3) plain
#pragma flowcc for(gnutls_pbkdf2) derive(2 -> 5)
/* (session, label_size, label, server_random_first, extra_size, extra, outsize, out) */
#pragma flowcc for(gnutls_prf) param(1, 2, 4, 5, 6, 7) any
#pragma flowcc for(gnutls_prf) param(3) plain
#pragma flowcc for(gnutls_prf) fills(8)
/* (session, label_size, label, context_size, context, outsize, out) */
#pragma flowcc for(gnutls_prf_rfc5705) param(1, 2, 4, 5, 6) any
#pragma flowcc for(gnutls_prf_rfc5705) param(3) plain
#pragma flowcc for(gnutls_prf_rfc5705) fills(7)

/* Encodings hide nothing. */
/* (data, result, result_size) */
#pragma flowcc for(gnutls_hex_encode) fills(3)
#pragma flowcc for(gnutls_hex_encode) flow(1 -> 2)
/* (hex_data, result, result_size) */
#pragma flowcc for(gnutls_hex_decode) fills(3)
#pragma flowcc for(gnutls_hex_decode) flow(1 -> 2)
/* (data, result) */
#pragma flowcc for(gnutls_hex_encode2) flow(1 -> 2)
#pragma flowcc for(gnutls_hex_decode2) flow(1 -> 2)
#pragma flowcc for(gnutls_base64_encode2) flow(1 -> 2)
/* (b64_data, result) */
#pragma flowcc for(gnutls_base64_decode2) flow(1 -> 2)
/* (msg, data, result, result_size) */
#pragma flowcc for(gnutls_pem_base64_encode) param(1) plain
#pragma flowcc for(gnutls_pem_base64_encode) fills(4)
#pragma flowcc for(gnutls_pem_base64_encode) flow(2 -> 3)
/* (header, b64_data, result, result_size) */
#pragma flowcc for(gnutls_pem_base64_decode) param(1) plain
#pragma flowcc for(gnutls_pem_base64_decode) fills(4)
#pragma flowcc for(gnutls_pem_base64_decode) flow(2 -> 3)
/* (msg, data, result) */
#pragma flowcc for(gnutls_pem_base64_encode2) param(1) plain
#pragma flowcc for(gnutls_pem_base64_encode2) flow(2 -> 3)
/* (header, b64_data, result) */
#pragma flowcc for(gnutls_pem_base64_decode2) param(1) plain
#pragma flowcc for(gnutls_pem_base64_decode2) flow(2 -> 3)
/* (hex_data, hex_size, bin_data, bin_size) */
#pragma flowcc for(gnutls_hex2bin) param(2) any
#pragma flowcc for(gnutls_hex2bin) fills(4)
#pragma flowcc for(gnutls_hex2bin) flow(1 -> 3)
/* (password, password_len, out, flags) */
#pragma flowcc for(gnutls_utf8_password_normalize) param(2, 4) any
#pragma flowcc for(gnutls_utf8_password_normalize) flow(1 -> 3)

/* Key objects. One that is labelled keeps its label when it is exported. */
/* (key, hash, signature) */
#pragma flowcc for(gnutls_x509_privkey_sign_hash) param(1, 2) any
#pragma flowcc for(gnutls_x509_privkey_sign_hash) fills(3)
/* (crl, issuer, issuer_key) */
#pragma flowcc for(gnutls_x509_crl_sign) param(1, 2, 3) any
/* (crl, issuer, issuer_key, dig, flags) */
#pragma flowcc for(gnutls_x509_crl_sign2) param(1, 2, 3, 4, 5) any
/* (crt, key) */
#pragma flowcc for(gnutls_x509_crt_set_key) param(1, 2) any
/* (crt, issuer, issuer_key) */
#pragma flowcc for(gnutls_x509_crt_sign) param(1, 2, 3) any
/* (crt, issuer, issuer_key, dig, flags) */
#pragma flowcc for(gnutls_x509_crt_sign2) param(1, 2, 3, 4, 5) any
#pragma flowcc for(gnutls_x509_privkey_init) param(1) any
#pragma flowcc for(gnutls_x509_privkey_deinit) param(1) any
/* (dst, src) */
#pragma flowcc for(gnutls_x509_privkey_cpy) param(1, 2) any
/* (key, data, format) */
#pragma flowcc for(gnutls_x509_privkey_import) param(1, 2, 3) any
/* (key, data, format, password, flags) */
#pragma flowcc for(gnutls_x509_privkey_import_pkcs8) param(1, 2, 3, 4, 5) any
/* (key, data, password) */
#pragma flowcc for(gnutls_x509_privkey_import_openssl) param(1, 2, 3) any
/* (key, data, format, password, flags) */
#pragma flowcc for(gnutls_x509_privkey_import2) param(1, 2, 3, 4, 5) any
/* (key, m, e, d, p, q, u) */
#pragma flowcc for(gnutls_x509_privkey_import_rsa_raw) param(1, 2, 3, 4, 5, 6, 7) any
/* (key, m, e, d, p, q, u, e1, e2) */
#pragma flowcc for(gnutls_x509_privkey_import_rsa_raw2) param(1, 2, 3, 4, 5, 6, 7, 8, 9) any
/* (key, curve, x, y, k) */
#pragma flowcc for(gnutls_x509_privkey_import_ecc_raw) param(1, 2, 3, 4, 5) any
#pragma flowcc for(gnutls_x509_privkey_fix) param(1) any
/* (key, p, q, g, y, x) */
#pragma flowcc for(gnutls_x509_privkey_import_dsa_raw) param(1, 2, 3, 4, 5, 6) any
#pragma flowcc for(gnutls_x509_privkey_get_pk_algorithm) param(1) any
/* (key, bits) */
#pragma flowcc for(gnutls_x509_privkey_get_pk_algorithm2) param(1) any
#pragma flowcc for(gnutls_x509_privkey_get_pk_algorithm2) fills(2)
/* (key, flags, output_data, output_data_size) */
#pragma flowcc for(gnutls_x509_privkey_get_key_id) param(1, 2) any
#pragma flowcc for(gnutls_x509_privkey_get_key_id) fills(3, 4)
/* (key, algo, bits, flags) */
#pragma flowcc for(gnutls_x509_privkey_generate) param(1, 2, 3, 4) any
/* (key, algo, bits, flags, data, data_size) */
#pragma flowcc for(gnutls_x509_privkey_generate2) param(1, 2, 3, 4, 5, 6) any
#pragma flowcc for(gnutls_x509_privkey_verify_params) param(1) any
/* (key, digest, flags, data, signature, signature_size) */
#pragma flowcc for(gnutls_x509_privkey_sign_data) param(1, 2, 3, 4) any
#pragma flowcc for(gnutls_x509_privkey_sign_data) fills(5, 6)
/* (crq, key) */
#pragma flowcc for(gnutls_x509_crq_sign) param(1, 2) any
/* (crq, key, dig, flags) */
#pragma flowcc for(gnutls_x509_crq_sign2) param(1, 2, 3, 4) any
/* (crq, key) */
#pragma flowcc for(gnutls_x509_crq_set_key) param(1, 2) any
/* (key, pkey, usage, flags) */
#pragma flowcc for(gnutls_pubkey_import_privkey) param(1, 2, 3, 4) any
/* (key, flags, plaintext, ciphertext) */
#pragma flowcc for(gnutls_pubkey_encrypt_data) param(1, 2, 3) any
#pragma flowcc for(gnutls_pubkey_encrypt_data) fills(4)
/* (key, algo, flags, hash, signature) */
#pragma flowcc for(gnutls_pubkey_verify_hash2) param(1, 2, 3, 4, 5) any
/* (pubkey, algo, flags, data, signature) */
#pragma flowcc for(gnutls_pubkey_verify_data2) param(1, 2, 3, 4, 5) any
#pragma flowcc for(gnutls_privkey_init) param(1) any
#pragma flowcc for(gnutls_privkey_deinit) param(1) any
/* (key, algo, bits, flags) */
#pragma flowcc for(gnutls_privkey_generate) param(1, 2, 3, 4) any
/* (pkey, algo, bits, flags, data, data_size) */
#pragma flowcc for(gnutls_privkey_generate2) param(1, 2, 3, 4, 5, 6) any
#pragma flowcc for(gnutls_privkey_verify_params) param(1) any
/* (key, bits) */
#pragma flowcc for(gnutls_privkey_get_pk_algorithm) param(1) any
#pragma flowcc for(gnutls_privkey_get_pk_algorithm) fills(2)
/* (pkey, key, flags) */
#pragma flowcc for(gnutls_privkey_import_x509) param(1, 2, 3) any
/* (pkey, data, format, password, flags) */
#pragma flowcc for(gnutls_privkey_import_x509_raw) param(1, 2, 3, 4, 5) any
/* (key, p, q, g, y, x) */
#pragma flowcc for(gnutls_privkey_import_dsa_raw) param(1, 2, 3, 4, 5, 6) any
/* (key, m, e, d, p, q, u, e1, e2) */
#pragma flowcc for(gnutls_privkey_import_rsa_raw) param(1, 2, 3, 4, 5, 6, 7, 8, 9) any
/* (key, curve, x, y, k) */
#pragma flowcc for(gnutls_privkey_import_ecc_raw) param(1, 2, 3, 4, 5) any
/* (signer, hash, flags, data, signature) */
#pragma flowcc for(gnutls_privkey_sign_data) param(1, 2, 3, 4) any
#pragma flowcc for(gnutls_privkey_sign_data) fills(5)
/* (signer, algo, flags, data, signature) */
#pragma flowcc for(gnutls_privkey_sign_data2) param(1, 2, 3, 4) any
#pragma flowcc for(gnutls_privkey_sign_data2) fills(5)
/* (signer, hash_algo, flags, hash_data, signature) */
#pragma flowcc for(gnutls_privkey_sign_hash) param(1, 2, 3, 4) any
#pragma flowcc for(gnutls_privkey_sign_hash) fills(5)
/* (signer, algo, flags, hash_data, signature) */
#pragma flowcc for(gnutls_privkey_sign_hash2) param(1, 2, 3, 4) any
#pragma flowcc for(gnutls_privkey_sign_hash2) fills(5)
/* (key, flags, ciphertext, plaintext) */
#pragma flowcc for(gnutls_privkey_decrypt_data) param(1, 2, 3) any
#pragma flowcc for(gnutls_privkey_decrypt_data) fills(4)
/* (key, flags, ciphertext, plaintext, plaintext_size) */
#pragma flowcc for(gnutls_privkey_decrypt_data2) param(1, 2, 3, 5) any
#pragma flowcc for(gnutls_privkey_decrypt_data2) fills(4)
/* (crt, issuer, issuer_key, dig, flags) */
#pragma flowcc for(gnutls_x509_crt_privkey_sign) param(1, 2, 3, 4, 5) any
/* (crl, issuer, issuer_key, dig, flags) */
#pragma flowcc for(gnutls_x509_crl_privkey_sign) param(1, 2, 3, 4, 5) any
/* (crq, key, dig, flags) */
#pragma flowcc for(gnutls_x509_crq_privkey_sign) param(1, 2, 3, 4) any
/* (key, format, output_data, output_data_size) */
#pragma flowcc for(gnutls_x509_privkey_export) param(2) any
#pragma flowcc for(gnutls_x509_privkey_export) fills(4)
#pragma flowcc for(gnutls_x509_privkey_export) flow(1 -> 3)
/* (key, format, out) */
#pragma flowcc for(gnutls_x509_privkey_export2) param(2) any
#pragma flowcc for(gnutls_x509_privkey_export2) flow(1 -> 3)
/* (key, format, password, flags, output_data, output_data_size) */
#pragma flowcc for(gnutls_x509_privkey_export_pkcs8) param(2, 3, 4) any
#pragma flowcc for(gnutls_x509_privkey_export_pkcs8) fills(6)
#pragma flowcc for(gnutls_x509_privkey_export_pkcs8) flow(1 -> 5)
/* (key, format, password, flags, out) */
#pragma flowcc for(gnutls_x509_privkey_export2_pkcs8) param(2, 3, 4) any
#pragma flowcc for(gnutls_x509_privkey_export2_pkcs8) flow(1 -> 5)
/* (key, m, e, d, p, q, u) */
#pragma flowcc for(gnutls_x509_privkey_export_rsa_raw) fills(2, 3)
#pragma flowcc for(gnutls_x509_privkey_export_rsa_raw) flow(1 -> 4)
#pragma flowcc for(gnutls_x509_privkey_export_rsa_raw) flow(1 -> 5)
#pragma flowcc for(gnutls_x509_privkey_export_rsa_raw) flow(1 -> 6)
#pragma flowcc for(gnutls_x509_privkey_export_rsa_raw) flow(1 -> 7)
/* (key, m, e, d, p, q, u, e1, e2) */
#pragma flowcc for(gnutls_privkey_export_rsa_raw) fills(2, 3)
#pragma flowcc for(gnutls_privkey_export_rsa_raw) flow(1 -> 4)
#pragma flowcc for(gnutls_privkey_export_rsa_raw) flow(1 -> 5)
#pragma flowcc for(gnutls_privkey_export_rsa_raw) flow(1 -> 6)
#pragma flowcc for(gnutls_privkey_export_rsa_raw) flow(1 -> 7)
#pragma flowcc for(gnutls_privkey_export_rsa_raw) flow(1 -> 8)
#pragma flowcc for(gnutls_privkey_export_rsa_raw) flow(1 -> 9)
/* (key, curve, x, y, k) */
#pragma flowcc for(gnutls_x509_privkey_export_ecc_raw) fills(2, 3, 4)
#pragma flowcc for(gnutls_x509_privkey_export_ecc_raw) flow(1 -> 5)
#pragma flowcc for(gnutls_privkey_export_ecc_raw) fills(2, 3, 4)
#pragma flowcc for(gnutls_privkey_export_ecc_raw) flow(1 -> 5)
/* (pkcs12, pass) */
#pragma flowcc for(gnutls_pkcs12_generate_mac) param(1, 2) any
/* (pkcs12, mac, pass) */
#pragma flowcc for(gnutls_pkcs12_generate_mac2) param(1, 2, 3) any
/* (pkcs12, pass) */
#pragma flowcc for(gnutls_pkcs12_verify_mac) param(1, 2) any
/* (bag, pass) */
#pragma flowcc for(gnutls_pkcs12_bag_decrypt) param(1, 2) any
/* (bag, pass, flags) */
#pragma flowcc for(gnutls_pkcs12_bag_encrypt) param(1, 2, 3) any
/* (p12, password, key, chain, chain_len, extra_certs, extra_certs_len, crl, flags) */
#pragma flowcc for(gnutls_pkcs12_simple_parse) param(1, 2, 3, 4, 6, 8, 9) any
#pragma flowcc for(gnutls_pkcs12_simple_parse) fills(5, 7)

/* Credentials */
/* (session, key) */
#pragma flowcc for(gnutls_session_ticket_enable_server) param(1, 2) any
/* (res, certfile, keyfile, type, pass, flags) */
#pragma flowcc for(gnutls_certificate_set_x509_key_file2) param(1, 4, 5, 6) any
#pragma flowcc for(gnutls_certificate_set_x509_key_file2) param(2, 3) plain
/* (res, cert, key, type) */
#pragma flowcc for(gnutls_certificate_set_x509_key_mem) param(1, 2, 3, 4) any
/* (res, cert, key, type, pass, flags) */
#pragma flowcc for(gnutls_certificate_set_x509_key_mem2) param(1, 2, 3, 4, 5, 6) any
/* (res, pkcs12file, type, password) */
#pragma flowcc for(gnutls_certificate_set_x509_simple_pkcs12_file) param(1, 3, 4) any
#pragma flowcc for(gnutls_certificate_set_x509_simple_pkcs12_file) param(2) plain
/* (res, p12blob, type, password) */
#pragma flowcc for(gnutls_certificate_set_x509_simple_pkcs12_mem) param(1, 2, 3, 4) any
/* (res, cert_list, cert_list_size, key) */
#pragma flowcc for(gnutls_certificate_set_x509_key) param(1, 2, 3, 4) any
/* (res, username, password) */
#pragma flowcc for(gnutls_srp_set_client_credentials) param(1, 3) any
#pragma flowcc for(gnutls_srp_set_client_credentials) param(2) plain
/* (username, password, salt, generator, prime, res) */
#pragma flowcc for(gnutls_srp_verifier) param(2, 4, 5) any
#pragma flowcc for(gnutls_srp_verifier) param(1, 3) plain
#pragma flowcc for(gnutls_srp_verifier) fills(6)
/* (res, username, key, flags) */
#pragma flowcc for(gnutls_psk_set_client_credentials) param(1, 3, 4) any
#pragma flowcc for(gnutls_psk_set_client_credentials) param(2) plain
#pragma flowcc for(gnutls_psk_set_client_credentials2) param(1, 3, 4) any
#pragma flowcc for(gnutls_psk_set_client_credentials2) param(2) plain
/* (res, names, names_size, pcert_list, pcert_list_size, key) */
#pragma flowcc for(gnutls_certificate_set_key) param(1, 2, 3, 4, 5, 6) any
/* (cred, func) */
#pragma flowcc for(gnutls_srp_set_server_credentials_function) param(1, 2) any
#pragma flowcc for(gnutls_srp_set_client_credentials_function) param(1, 2) any
#pragma flowcc for(gnutls_psk_set_server_credentials_function) param(1, 2) any
#pragma flowcc for(gnutls_psk_set_server_credentials_function2) param(1, 2) any
#pragma flowcc for(gnutls_psk_set_client_credentials_function) param(1, 2) any
#pragma flowcc for(gnutls_psk_set_client_credentials_function2) param(1, 2) any

/* Records. Output takes no secret, over TLS either. */
/* (session, data, data_size) */
#pragma flowcc for(gnutls_record_recv) param(1, 3) any
#pragma flowcc for(gnutls_record_recv) fills(2)
/* (session, data, data_size, seq) */
#pragma flowcc for(gnutls_record_recv_seq) param(1, 3) any
#pragma flowcc for(gnutls_record_recv_seq) fills(2, 4)
/* (session, data, data_size) */
#pragma flowcc for(gnutls_record_recv_early_data) param(1, 3) any
#pragma flowcc for(gnutls_record_recv_early_data) fills(2)
#pragma flowcc for(gnutls_record_send) param(1, 3) any
#pragma flowcc for(gnutls_record_send) param(2) plain
/* (session, data, data_size, pad, flags) */
#pragma flowcc for(gnutls_record_send2) param(1, 3, 4, 5) any
#pragma flowcc for(gnutls_record_send2) param(2) plain
/* (session, data, length) */
#pragma flowcc for(gnutls_record_send_early_data) param(1, 3) any
#pragma flowcc for(gnutls_record_send_early_data) param(2) plain

/* [program] The lines from here on hold under the option program.

   Verifications. The status that a check of certificates writes must be tested too, which flowcc does not see to. */
#pragma flowcc for(gnutls_pubkey_verify_data2) verifies(return >= 0)
#pragma flowcc for(gnutls_pubkey_verify_hash2) verifies(return >= 0)
#pragma flowcc for(gnutls_x509_crt_verify_data2) verifies(return >= 0)
#pragma flowcc for(gnutls_x509_crq_verify) verifies(return >= 0)
#pragma flowcc for(gnutls_pkcs7_verify) verifies(return >= 0)
#pragma flowcc for(gnutls_pkcs7_verify_direct) verifies(return >= 0)
#pragma flowcc for(gnutls_pkcs12_verify_mac) verifies(return >= 0)
#pragma flowcc for(gnutls_aead_cipher_decrypt) verifies(return >= 0)
#pragma flowcc for(gnutls_aead_cipher_decryptv2) verifies(return >= 0)
#pragma flowcc for(gnutls_certificate_verify_peers) verifies(return >= 0)
#pragma flowcc for(gnutls_certificate_verify_peers2) verifies(return >= 0)
#pragma flowcc for(gnutls_certificate_verify_peers3) verifies(return >= 0)

/* These are pointers to functions. */
#pragma flowcc for(gnutls_malloc) allocator
#pragma flowcc for(gnutls_calloc) allocator
#pragma flowcc for(gnutls_realloc) allocator
#pragma flowcc for(gnutls_free) allocator
