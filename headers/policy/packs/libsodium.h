/* The policy of libsodium 1.0.18.

   Keys, messages, contexts and lengths take any secret; what travels in the clear is plain. An output may
   be a secret buffer or a plain one, unless it holds a secret given to the same call. docs/packs.md gives
   the reasons. The comments in brackets name the parameters of the lines below them. */

/* Making keys. The library is trusted to write an endorsed key. */
#pragma flowcc for(crypto_aead_aes256gcm_keygen) param(1) any
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_keygen) param(1) any
#pragma flowcc for(crypto_aead_chacha20poly1305_keygen) param(1) any
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_keygen) param(1) any
#pragma flowcc for(crypto_auth_hmacsha512_keygen) param(1) any
#pragma flowcc for(crypto_auth_hmacsha512256_keygen) param(1) any
#pragma flowcc for(crypto_auth_keygen) param(1) any
#pragma flowcc for(crypto_auth_hmacsha256_keygen) param(1) any
#pragma flowcc for(crypto_stream_xsalsa20_keygen) param(1) any
#pragma flowcc for(crypto_generichash_blake2b_keygen) param(1) any
#pragma flowcc for(crypto_generichash_keygen) param(1) any
#pragma flowcc for(crypto_kdf_keygen) param(1) any
#pragma flowcc for(crypto_onetimeauth_poly1305_keygen) param(1) any
#pragma flowcc for(crypto_onetimeauth_keygen) param(1) any
#pragma flowcc for(crypto_secretbox_xsalsa20poly1305_keygen) param(1) any
#pragma flowcc for(crypto_secretbox_keygen) param(1) any
#pragma flowcc for(crypto_stream_chacha20_keygen) param(1) any
#pragma flowcc for(crypto_stream_chacha20_ietf_keygen) param(1) any
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_keygen) param(1) any
#pragma flowcc for(crypto_shorthash_keygen) param(1) any
#pragma flowcc for(crypto_stream_keygen) param(1) any
#pragma flowcc for(crypto_stream_salsa20_keygen) param(1) any
#pragma flowcc for(crypto_stream_xchacha20_keygen) param(1) any
#pragma flowcc for(crypto_stream_salsa2012_keygen) param(1) any
#pragma flowcc for(crypto_stream_salsa208_keygen) param(1) any
/* (pk, sk) */
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_keypair) param(2) any
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_keypair) fills(1)
#pragma flowcc for(crypto_box_keypair) param(2) any
#pragma flowcc for(crypto_box_keypair) fills(1)
#pragma flowcc for(crypto_kx_keypair) param(2) any
#pragma flowcc for(crypto_kx_keypair) fills(1)
#pragma flowcc for(crypto_sign_ed25519_keypair) param(2) any
#pragma flowcc for(crypto_sign_ed25519_keypair) fills(1)
#pragma flowcc for(crypto_sign_keypair) param(2) any
#pragma flowcc for(crypto_sign_keypair) fills(1)
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_keypair) param(2) any
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_keypair) fills(1)
/* (p) */
#pragma flowcc for(crypto_core_ed25519_random) param(1) any
/* (r) */
#pragma flowcc for(crypto_core_ed25519_scalar_random) param(1) any
/* (p) */
#pragma flowcc for(crypto_core_ristretto255_random) param(1) any
/* (r) */
#pragma flowcc for(crypto_core_ristretto255_scalar_random) param(1) any

/* A key that is derived from a secret needs a secret buffer. */
/* (pk, sk, seed) */
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_seed_keypair) fills(1)
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_seed_keypair) derive(3 -> 2)
#pragma flowcc for(crypto_box_seed_keypair) fills(1)
#pragma flowcc for(crypto_box_seed_keypair) derive(3 -> 2)
#pragma flowcc for(crypto_kx_seed_keypair) fills(1)
#pragma flowcc for(crypto_kx_seed_keypair) derive(3 -> 2)
#pragma flowcc for(crypto_sign_ed25519_seed_keypair) fills(1)
#pragma flowcc for(crypto_sign_ed25519_seed_keypair) derive(3 -> 2)
#pragma flowcc for(crypto_sign_seed_keypair) fills(1)
#pragma flowcc for(crypto_sign_seed_keypair) derive(3 -> 2)
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_seed_keypair) fills(1)
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_seed_keypair) derive(3 -> 2)
/* (k, pk, sk) */
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_beforenm) param(2) plain
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_beforenm) derive(3 -> 1)
#pragma flowcc for(crypto_box_beforenm) param(2) plain
#pragma flowcc for(crypto_box_beforenm) derive(3 -> 1)
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_beforenm) param(2) plain
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_beforenm) derive(3 -> 1)
/* (subkey, subkey_len, subkey_id, ctx, key) */
#pragma flowcc for(crypto_kdf_blake2b_derive_from_key) param(2, 3) any
#pragma flowcc for(crypto_kdf_blake2b_derive_from_key) param(4) plain
#pragma flowcc for(crypto_kdf_blake2b_derive_from_key) derive(5 -> 1)
#pragma flowcc for(crypto_kdf_derive_from_key) param(2, 3) any
#pragma flowcc for(crypto_kdf_derive_from_key) param(4) plain
#pragma flowcc for(crypto_kdf_derive_from_key) derive(5 -> 1)
/* (rx, tx, client_pk, client_sk, server_pk) */
#pragma flowcc for(crypto_kx_client_session_keys) param(3, 5) plain
#pragma flowcc for(crypto_kx_client_session_keys) derive(4 -> 1)
#pragma flowcc for(crypto_kx_client_session_keys) derive(4 -> 2)
/* (rx, tx, server_pk, server_sk, client_pk) */
#pragma flowcc for(crypto_kx_server_session_keys) param(3, 5) plain
#pragma flowcc for(crypto_kx_server_session_keys) derive(4 -> 1)
#pragma flowcc for(crypto_kx_server_session_keys) derive(4 -> 2)
/* (q, n, p) */
#pragma flowcc for(crypto_scalarmult) param(3) any
#pragma flowcc for(crypto_scalarmult) derive(2 -> 1)
#pragma flowcc for(crypto_scalarmult_curve25519) param(3) any
#pragma flowcc for(crypto_scalarmult_curve25519) derive(2 -> 1)
/* (out, in, k, c) */
#pragma flowcc for(crypto_core_hsalsa20) param(2, 4) any
#pragma flowcc for(crypto_core_hsalsa20) derive(3 -> 1)
#pragma flowcc for(crypto_core_hchacha20) param(2, 4) any
#pragma flowcc for(crypto_core_hchacha20) derive(3 -> 1)
#pragma flowcc for(crypto_core_salsa20) param(2, 4) any
#pragma flowcc for(crypto_core_salsa20) derive(3 -> 1)
#pragma flowcc for(crypto_core_salsa2012) param(2, 4) any
#pragma flowcc for(crypto_core_salsa2012) derive(3 -> 1)
#pragma flowcc for(crypto_core_salsa208) param(2, 4) any
#pragma flowcc for(crypto_core_salsa208) derive(3 -> 1)
/* (curve25519_sk, ed25519_sk) */
#pragma flowcc for(crypto_sign_ed25519_sk_to_curve25519) derive(2 -> 1)
/* (seed, sk) */
#pragma flowcc for(crypto_sign_ed25519_sk_to_seed) derive(2 -> 1)

/* Secret-key and public-key boxes */
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_secretbox_xsalsa20poly1305) param(2, 3, 5) any
#pragma flowcc for(crypto_secretbox_xsalsa20poly1305) param(4) plain
#pragma flowcc for(crypto_secretbox_xsalsa20poly1305) fills(1)
/* (m, c, clen, n, k) */
#pragma flowcc for(crypto_secretbox_xsalsa20poly1305_open) param(2, 3, 5) any
#pragma flowcc for(crypto_secretbox_xsalsa20poly1305_open) param(4) plain
#pragma flowcc for(crypto_secretbox_xsalsa20poly1305_open) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_secretbox_easy) param(2, 3, 5) any
#pragma flowcc for(crypto_secretbox_easy) param(4) plain
#pragma flowcc for(crypto_secretbox_easy) fills(1)
/* (m, c, clen, n, k) */
#pragma flowcc for(crypto_secretbox_open_easy) param(2, 3, 5) any
#pragma flowcc for(crypto_secretbox_open_easy) param(4) plain
#pragma flowcc for(crypto_secretbox_open_easy) fills(1)
/* (c, mac, m, mlen, n, k) */
#pragma flowcc for(crypto_secretbox_detached) param(3, 4, 6) any
#pragma flowcc for(crypto_secretbox_detached) param(5) plain
#pragma flowcc for(crypto_secretbox_detached) fills(1, 2)
#pragma flowcc for(crypto_secretbox_detached) tag(2)
/* (m, c, mac, clen, n, k) */
#pragma flowcc for(crypto_secretbox_open_detached) param(2, 3, 4, 6) any
#pragma flowcc for(crypto_secretbox_open_detached) param(5) plain
#pragma flowcc for(crypto_secretbox_open_detached) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_secretbox) param(2, 3, 5) any
#pragma flowcc for(crypto_secretbox) param(4) plain
#pragma flowcc for(crypto_secretbox) fills(1)
/* (m, c, clen, n, k) */
#pragma flowcc for(crypto_secretbox_open) param(2, 3, 5) any
#pragma flowcc for(crypto_secretbox_open) param(4) plain
#pragma flowcc for(crypto_secretbox_open) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_easy) param(2, 3, 5) any
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_easy) param(4) plain
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_easy) fills(1)
/* (m, c, clen, n, k) */
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_open_easy) param(2, 3, 5) any
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_open_easy) param(4) plain
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_open_easy) fills(1)
/* (c, mac, m, mlen, n, k) */
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_detached) param(3, 4, 6) any
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_detached) param(5) plain
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_detached) fills(1, 2)
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_detached) tag(2)
/* (m, c, mac, clen, n, k) */
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_open_detached) param(2, 3, 4, 6) any
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_open_detached) param(5) plain
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_open_detached) fills(1)
/* (c, m, mlen, n, pk, sk) */
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305) param(2, 3, 6) any
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305) param(4, 5) plain
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305) fills(1)
/* (m, c, clen, n, pk, sk) */
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_open) param(2, 3, 6) any
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_open) param(4, 5) plain
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_open) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_afternm) param(2, 3, 5) any
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_afternm) param(4) plain
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_afternm) fills(1)
/* (m, c, clen, n, k) */
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_open_afternm) param(2, 3, 5) any
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_open_afternm) param(4) plain
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_open_afternm) fills(1)
/* (c, m, mlen, n, pk, sk) */
#pragma flowcc for(crypto_box_easy) param(2, 3, 6) any
#pragma flowcc for(crypto_box_easy) param(4, 5) plain
#pragma flowcc for(crypto_box_easy) fills(1)
/* (m, c, clen, n, pk, sk) */
#pragma flowcc for(crypto_box_open_easy) param(2, 3, 6) any
#pragma flowcc for(crypto_box_open_easy) param(4, 5) plain
#pragma flowcc for(crypto_box_open_easy) fills(1)
/* (c, mac, m, mlen, n, pk, sk) */
#pragma flowcc for(crypto_box_detached) param(3, 4, 7) any
#pragma flowcc for(crypto_box_detached) param(5, 6) plain
#pragma flowcc for(crypto_box_detached) fills(1, 2)
#pragma flowcc for(crypto_box_detached) tag(2)
/* (m, c, mac, clen, n, pk, sk) */
#pragma flowcc for(crypto_box_open_detached) param(2, 3, 4, 7) any
#pragma flowcc for(crypto_box_open_detached) param(5, 6) plain
#pragma flowcc for(crypto_box_open_detached) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_box_easy_afternm) param(2, 3, 5) any
#pragma flowcc for(crypto_box_easy_afternm) param(4) plain
#pragma flowcc for(crypto_box_easy_afternm) fills(1)
/* (m, c, clen, n, k) */
#pragma flowcc for(crypto_box_open_easy_afternm) param(2, 3, 5) any
#pragma flowcc for(crypto_box_open_easy_afternm) param(4) plain
#pragma flowcc for(crypto_box_open_easy_afternm) fills(1)
/* (c, mac, m, mlen, n, k) */
#pragma flowcc for(crypto_box_detached_afternm) param(3, 4, 6) any
#pragma flowcc for(crypto_box_detached_afternm) param(5) plain
#pragma flowcc for(crypto_box_detached_afternm) fills(1, 2)
#pragma flowcc for(crypto_box_detached_afternm) tag(2)
/* (m, c, mac, clen, n, k) */
#pragma flowcc for(crypto_box_open_detached_afternm) param(2, 3, 4, 6) any
#pragma flowcc for(crypto_box_open_detached_afternm) param(5) plain
#pragma flowcc for(crypto_box_open_detached_afternm) fills(1)
/* (c, m, mlen, pk) */
#pragma flowcc for(crypto_box_seal) param(2, 3) any
#pragma flowcc for(crypto_box_seal) param(4) plain
#pragma flowcc for(crypto_box_seal) fills(1)
/* (m, c, clen, pk, sk) */
#pragma flowcc for(crypto_box_seal_open) param(2, 3, 5) any
#pragma flowcc for(crypto_box_seal_open) param(4) plain
#pragma flowcc for(crypto_box_seal_open) fills(1)
/* (c, m, mlen, n, pk, sk) */
#pragma flowcc for(crypto_box) param(2, 3, 6) any
#pragma flowcc for(crypto_box) param(4, 5) plain
#pragma flowcc for(crypto_box) fills(1)
/* (m, c, clen, n, pk, sk) */
#pragma flowcc for(crypto_box_open) param(2, 3, 6) any
#pragma flowcc for(crypto_box_open) param(4, 5) plain
#pragma flowcc for(crypto_box_open) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_box_afternm) param(2, 3, 5) any
#pragma flowcc for(crypto_box_afternm) param(4) plain
#pragma flowcc for(crypto_box_afternm) fills(1)
/* (m, c, clen, n, k) */
#pragma flowcc for(crypto_box_open_afternm) param(2, 3, 5) any
#pragma flowcc for(crypto_box_open_afternm) param(4) plain
#pragma flowcc for(crypto_box_open_afternm) fills(1)
/* (c, m, mlen, n, pk, sk) */
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_easy) param(2, 3, 6) any
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_easy) param(4, 5) plain
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_easy) fills(1)
/* (m, c, clen, n, pk, sk) */
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_easy) param(2, 3, 6) any
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_easy) param(4, 5) plain
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_easy) fills(1)
/* (c, mac, m, mlen, n, pk, sk) */
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_detached) param(3, 4, 7) any
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_detached) param(5, 6) plain
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_detached) fills(1, 2)
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_detached) tag(2)
/* (m, c, mac, clen, n, pk, sk) */
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_detached) param(2, 3, 4, 7) any
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_detached) param(5, 6) plain
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_detached) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_easy_afternm) param(2, 3, 5) any
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_easy_afternm) param(4) plain
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_easy_afternm) fills(1)
/* (m, c, clen, n, k) */
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_easy_afternm) param(2, 3, 5) any
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_easy_afternm) param(4) plain
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_easy_afternm) fills(1)
/* (c, mac, m, mlen, n, k) */
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_detached_afternm) param(3, 4, 6) any
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_detached_afternm) param(5) plain
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_detached_afternm) fills(1, 2)
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_detached_afternm) tag(2)
/* (m, c, mac, clen, n, k) */
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_detached_afternm) param(2, 3, 4, 6) any
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_detached_afternm) param(5) plain
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_detached_afternm) fills(1)
/* (c, m, mlen, pk) */
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_seal) param(2, 3) any
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_seal) param(4) plain
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_seal) fills(1)
/* (m, c, clen, pk, sk) */
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_seal_open) param(2, 3, 5) any
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_seal_open) param(4) plain
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_seal_open) fills(1)

/* Authenticated encryption with additional data */
/* (c, clen_p, m, mlen, ad, adlen, nsec, npub, k) */
#pragma flowcc for(crypto_aead_aes256gcm_encrypt) param(3, 4, 6, 7, 9) any
#pragma flowcc for(crypto_aead_aes256gcm_encrypt) param(5, 8) plain
#pragma flowcc for(crypto_aead_aes256gcm_encrypt) fills(1, 2)
/* (m, mlen_p, nsec, c, clen, ad, adlen, npub, k) */
#pragma flowcc for(crypto_aead_aes256gcm_decrypt) param(4, 5, 7, 9) any
#pragma flowcc for(crypto_aead_aes256gcm_decrypt) param(6, 8) plain
#pragma flowcc for(crypto_aead_aes256gcm_decrypt) fills(1, 2, 3)
/* (c, mac, maclen_p, m, mlen, ad, adlen, nsec, npub, k) */
#pragma flowcc for(crypto_aead_aes256gcm_encrypt_detached) param(4, 5, 7, 8, 10) any
#pragma flowcc for(crypto_aead_aes256gcm_encrypt_detached) param(6, 9) plain
#pragma flowcc for(crypto_aead_aes256gcm_encrypt_detached) fills(1, 2, 3)
#pragma flowcc for(crypto_aead_aes256gcm_encrypt_detached) tag(2)
/* (m, nsec, c, clen, mac, ad, adlen, npub, k) */
#pragma flowcc for(crypto_aead_aes256gcm_decrypt_detached) param(3, 4, 5, 7, 9) any
#pragma flowcc for(crypto_aead_aes256gcm_decrypt_detached) param(6, 8) plain
#pragma flowcc for(crypto_aead_aes256gcm_decrypt_detached) fills(1, 2)
/* (ctx_, k) */
#pragma flowcc for(crypto_aead_aes256gcm_beforenm) param(1, 2) any
/* (c, clen_p, m, mlen, ad, adlen, nsec, npub, ctx_) */
#pragma flowcc for(crypto_aead_aes256gcm_encrypt_afternm) param(3, 4, 6, 7, 9) any
#pragma flowcc for(crypto_aead_aes256gcm_encrypt_afternm) param(5, 8) plain
#pragma flowcc for(crypto_aead_aes256gcm_encrypt_afternm) fills(1, 2)
/* (m, mlen_p, nsec, c, clen, ad, adlen, npub, ctx_) */
#pragma flowcc for(crypto_aead_aes256gcm_decrypt_afternm) param(4, 5, 7, 9) any
#pragma flowcc for(crypto_aead_aes256gcm_decrypt_afternm) param(6, 8) plain
#pragma flowcc for(crypto_aead_aes256gcm_decrypt_afternm) fills(1, 2, 3)
/* (c, mac, maclen_p, m, mlen, ad, adlen, nsec, npub, ctx_) */
#pragma flowcc for(crypto_aead_aes256gcm_encrypt_detached_afternm) param(4, 5, 7, 8, 10) any
#pragma flowcc for(crypto_aead_aes256gcm_encrypt_detached_afternm) param(6, 9) plain
#pragma flowcc for(crypto_aead_aes256gcm_encrypt_detached_afternm) fills(1, 2, 3)
#pragma flowcc for(crypto_aead_aes256gcm_encrypt_detached_afternm) tag(2)
/* (m, nsec, c, clen, mac, ad, adlen, npub, ctx_) */
#pragma flowcc for(crypto_aead_aes256gcm_decrypt_detached_afternm) param(3, 4, 5, 7, 9) any
#pragma flowcc for(crypto_aead_aes256gcm_decrypt_detached_afternm) param(6, 8) plain
#pragma flowcc for(crypto_aead_aes256gcm_decrypt_detached_afternm) fills(1, 2)
/* (c, clen_p, m, mlen, ad, adlen, nsec, npub, k) */
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_encrypt) param(3, 4, 6, 7, 9) any
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_encrypt) param(5, 8) plain
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_encrypt) fills(1, 2)
/* (m, mlen_p, nsec, c, clen, ad, adlen, npub, k) */
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_decrypt) param(4, 5, 7, 9) any
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_decrypt) param(6, 8) plain
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_decrypt) fills(1, 2, 3)
/* (c, mac, maclen_p, m, mlen, ad, adlen, nsec, npub, k) */
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_encrypt_detached) param(4, 5, 7, 8, 10) any
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_encrypt_detached) param(6, 9) plain
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_encrypt_detached) fills(1, 2, 3)
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_encrypt_detached) tag(2)
/* (m, nsec, c, clen, mac, ad, adlen, npub, k) */
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_decrypt_detached) param(3, 4, 5, 7, 9) any
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_decrypt_detached) param(6, 8) plain
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_decrypt_detached) fills(1, 2)
/* (c, clen_p, m, mlen, ad, adlen, nsec, npub, k) */
#pragma flowcc for(crypto_aead_chacha20poly1305_encrypt) param(3, 4, 6, 7, 9) any
#pragma flowcc for(crypto_aead_chacha20poly1305_encrypt) param(5, 8) plain
#pragma flowcc for(crypto_aead_chacha20poly1305_encrypt) fills(1, 2)
/* (m, mlen_p, nsec, c, clen, ad, adlen, npub, k) */
#pragma flowcc for(crypto_aead_chacha20poly1305_decrypt) param(4, 5, 7, 9) any
#pragma flowcc for(crypto_aead_chacha20poly1305_decrypt) param(6, 8) plain
#pragma flowcc for(crypto_aead_chacha20poly1305_decrypt) fills(1, 2, 3)
/* (c, mac, maclen_p, m, mlen, ad, adlen, nsec, npub, k) */
#pragma flowcc for(crypto_aead_chacha20poly1305_encrypt_detached) param(4, 5, 7, 8, 10) any
#pragma flowcc for(crypto_aead_chacha20poly1305_encrypt_detached) param(6, 9) plain
#pragma flowcc for(crypto_aead_chacha20poly1305_encrypt_detached) fills(1, 2, 3)
#pragma flowcc for(crypto_aead_chacha20poly1305_encrypt_detached) tag(2)
/* (m, nsec, c, clen, mac, ad, adlen, npub, k) */
#pragma flowcc for(crypto_aead_chacha20poly1305_decrypt_detached) param(3, 4, 5, 7, 9) any
#pragma flowcc for(crypto_aead_chacha20poly1305_decrypt_detached) param(6, 8) plain
#pragma flowcc for(crypto_aead_chacha20poly1305_decrypt_detached) fills(1, 2)
/* (c, clen_p, m, mlen, ad, adlen, nsec, npub, k) */
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_encrypt) param(3, 4, 6, 7, 9) any
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_encrypt) param(5, 8) plain
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_encrypt) fills(1, 2)
/* (m, mlen_p, nsec, c, clen, ad, adlen, npub, k) */
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_decrypt) param(4, 5, 7, 9) any
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_decrypt) param(6, 8) plain
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_decrypt) fills(1, 2, 3)
/* (c, mac, maclen_p, m, mlen, ad, adlen, nsec, npub, k) */
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_encrypt_detached) param(4, 5, 7, 8, 10) any
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_encrypt_detached) param(6, 9) plain
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_encrypt_detached) fills(1, 2, 3)
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_encrypt_detached) tag(2)
/* (m, nsec, c, clen, mac, ad, adlen, npub, k) */
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_decrypt_detached) param(3, 4, 5, 7, 9) any
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_decrypt_detached) param(6, 8) plain
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_decrypt_detached) fills(1, 2)

/* Encrypted streams */
/* (state, header, k) */
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_init_push) param(1, 3) any
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_init_push) fills(2)
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_init_push) ensures(1) sodium_stream_open:integrity
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_init_pull) param(1, 3) any
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_init_pull) param(2) plain
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_init_pull) ensures(1) sodium_stream_open:integrity
/* (state, c, clen_p, m, mlen, ad, adlen, tag) */
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_push) param(1, 4, 5, 7, 8) any
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_push) param(6) plain
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_push) fills(2, 3)
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_push) param(1) sodium_stream_open:integrity or untracked
/* (state, m, mlen_p, tag_p, c, clen, ad, adlen) */
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_pull) param(1, 5, 6, 8) any
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_pull) param(7) plain
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_pull) fills(2, 3, 4)
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_pull) param(1) sodium_stream_open:integrity or untracked
/* (state) */
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_rekey) param(1) any
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_rekey) param(1) sodium_stream_open:integrity or untracked

/* Stream ciphers */
/* (c, clen, n, k) */
#pragma flowcc for(crypto_stream_xsalsa20) param(2, 4) any
#pragma flowcc for(crypto_stream_xsalsa20) param(3) plain
#pragma flowcc for(crypto_stream_xsalsa20) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_stream_xsalsa20_xor) param(2, 3, 5) any
#pragma flowcc for(crypto_stream_xsalsa20_xor) param(4) plain
#pragma flowcc for(crypto_stream_xsalsa20_xor) fills(1)
/* (c, m, mlen, n, ic, k) */
#pragma flowcc for(crypto_stream_xsalsa20_xor_ic) param(2, 3, 5, 6) any
#pragma flowcc for(crypto_stream_xsalsa20_xor_ic) param(4) plain
#pragma flowcc for(crypto_stream_xsalsa20_xor_ic) fills(1)
/* (c, clen, n, k) */
#pragma flowcc for(crypto_stream_chacha20) param(2, 4) any
#pragma flowcc for(crypto_stream_chacha20) param(3) plain
#pragma flowcc for(crypto_stream_chacha20) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_stream_chacha20_xor) param(2, 3, 5) any
#pragma flowcc for(crypto_stream_chacha20_xor) param(4) plain
#pragma flowcc for(crypto_stream_chacha20_xor) fills(1)
/* (c, m, mlen, n, ic, k) */
#pragma flowcc for(crypto_stream_chacha20_xor_ic) param(2, 3, 5, 6) any
#pragma flowcc for(crypto_stream_chacha20_xor_ic) param(4) plain
#pragma flowcc for(crypto_stream_chacha20_xor_ic) fills(1)
/* (c, clen, n, k) */
#pragma flowcc for(crypto_stream_chacha20_ietf) param(2, 4) any
#pragma flowcc for(crypto_stream_chacha20_ietf) param(3) plain
#pragma flowcc for(crypto_stream_chacha20_ietf) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_stream_chacha20_ietf_xor) param(2, 3, 5) any
#pragma flowcc for(crypto_stream_chacha20_ietf_xor) param(4) plain
#pragma flowcc for(crypto_stream_chacha20_ietf_xor) fills(1)
/* (c, m, mlen, n, ic, k) */
#pragma flowcc for(crypto_stream_chacha20_ietf_xor_ic) param(2, 3, 5, 6) any
#pragma flowcc for(crypto_stream_chacha20_ietf_xor_ic) param(4) plain
#pragma flowcc for(crypto_stream_chacha20_ietf_xor_ic) fills(1)
/* (c, clen, n, k) */
#pragma flowcc for(crypto_stream) param(2, 4) any
#pragma flowcc for(crypto_stream) param(3) plain
#pragma flowcc for(crypto_stream) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_stream_xor) param(2, 3, 5) any
#pragma flowcc for(crypto_stream_xor) param(4) plain
#pragma flowcc for(crypto_stream_xor) fills(1)
/* (c, clen, n, k) */
#pragma flowcc for(crypto_stream_salsa20) param(2, 4) any
#pragma flowcc for(crypto_stream_salsa20) param(3) plain
#pragma flowcc for(crypto_stream_salsa20) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_stream_salsa20_xor) param(2, 3, 5) any
#pragma flowcc for(crypto_stream_salsa20_xor) param(4) plain
#pragma flowcc for(crypto_stream_salsa20_xor) fills(1)
/* (c, m, mlen, n, ic, k) */
#pragma flowcc for(crypto_stream_salsa20_xor_ic) param(2, 3, 5, 6) any
#pragma flowcc for(crypto_stream_salsa20_xor_ic) param(4) plain
#pragma flowcc for(crypto_stream_salsa20_xor_ic) fills(1)
/* (c, clen, n, k) */
#pragma flowcc for(crypto_stream_xchacha20) param(2, 4) any
#pragma flowcc for(crypto_stream_xchacha20) param(3) plain
#pragma flowcc for(crypto_stream_xchacha20) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_stream_xchacha20_xor) param(2, 3, 5) any
#pragma flowcc for(crypto_stream_xchacha20_xor) param(4) plain
#pragma flowcc for(crypto_stream_xchacha20_xor) fills(1)
/* (c, m, mlen, n, ic, k) */
#pragma flowcc for(crypto_stream_xchacha20_xor_ic) param(2, 3, 5, 6) any
#pragma flowcc for(crypto_stream_xchacha20_xor_ic) param(4) plain
#pragma flowcc for(crypto_stream_xchacha20_xor_ic) fills(1)
/* (c, clen, n, k) */
#pragma flowcc for(crypto_stream_salsa2012) param(2, 4) any
#pragma flowcc for(crypto_stream_salsa2012) param(3) plain
#pragma flowcc for(crypto_stream_salsa2012) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_stream_salsa2012_xor) param(2, 3, 5) any
#pragma flowcc for(crypto_stream_salsa2012_xor) param(4) plain
#pragma flowcc for(crypto_stream_salsa2012_xor) fills(1)
/* (c, clen, n, k) */
#pragma flowcc for(crypto_stream_salsa208) param(2, 4) any
#pragma flowcc for(crypto_stream_salsa208) param(3) plain
#pragma flowcc for(crypto_stream_salsa208) fills(1)
/* (c, m, mlen, n, k) */
#pragma flowcc for(crypto_stream_salsa208_xor) param(2, 3, 5) any
#pragma flowcc for(crypto_stream_salsa208_xor) param(4) plain
#pragma flowcc for(crypto_stream_salsa208_xor) fills(1)

/* Signatures. A signed message holds the message. */
/* (sm, smlen_p, m, mlen, sk) */
#pragma flowcc for(crypto_sign) param(4, 5) any
#pragma flowcc for(crypto_sign) fills(2)
#pragma flowcc for(crypto_sign) flow(3 -> 1)
#pragma flowcc for(crypto_sign_ed25519) param(4, 5) any
#pragma flowcc for(crypto_sign_ed25519) fills(2)
#pragma flowcc for(crypto_sign_ed25519) flow(3 -> 1)
/* (m, mlen_p, sm, smlen, pk) */
#pragma flowcc for(crypto_sign_ed25519_open) param(4) any
#pragma flowcc for(crypto_sign_ed25519_open) param(5) plain
#pragma flowcc for(crypto_sign_ed25519_open) fills(2)
#pragma flowcc for(crypto_sign_ed25519_open) flow(3 -> 1)
#pragma flowcc for(crypto_sign_open) param(4) any
#pragma flowcc for(crypto_sign_open) param(5) plain
#pragma flowcc for(crypto_sign_open) fills(2)
#pragma flowcc for(crypto_sign_open) flow(3 -> 1)
/* (state) */
#pragma flowcc for(crypto_sign_ed25519ph_init) param(1) any
#pragma flowcc for(crypto_sign_ed25519ph_init) ensures(1) sodium_sign_open:integrity
#pragma flowcc for(crypto_sign_init) param(1) any
#pragma flowcc for(crypto_sign_init) ensures(1) sodium_sign_open:integrity
/* (state, m, mlen) */
#pragma flowcc for(crypto_sign_ed25519ph_update) param(1, 2, 3) any
#pragma flowcc for(crypto_sign_ed25519ph_update) param(1) sodium_sign_open:integrity or untracked
#pragma flowcc for(crypto_sign_update) param(1, 2, 3) any
#pragma flowcc for(crypto_sign_update) param(1) sodium_sign_open:integrity or untracked
/* (state, sig, siglen_p, sk) */
#pragma flowcc for(crypto_sign_ed25519ph_final_create) param(1, 4) any
#pragma flowcc for(crypto_sign_ed25519ph_final_create) fills(2, 3)
#pragma flowcc for(crypto_sign_ed25519ph_final_create) param(1) sodium_sign_open:integrity or untracked
#pragma flowcc for(crypto_sign_ed25519ph_final_create) ensures(1) plain
/* (state, sig, pk) */
#pragma flowcc for(crypto_sign_ed25519ph_final_verify) param(1, 2) any
#pragma flowcc for(crypto_sign_ed25519ph_final_verify) param(3) plain
#pragma flowcc for(crypto_sign_ed25519ph_final_verify) param(1) sodium_sign_open:integrity or untracked
#pragma flowcc for(crypto_sign_ed25519ph_final_verify) ensures(1) plain
/* (state, sig, siglen_p, sk) */
#pragma flowcc for(crypto_sign_final_create) param(1, 4) any
#pragma flowcc for(crypto_sign_final_create) fills(2, 3)
#pragma flowcc for(crypto_sign_final_create) param(1) sodium_sign_open:integrity or untracked
#pragma flowcc for(crypto_sign_final_create) ensures(1) plain
/* (state, sig, pk) */
#pragma flowcc for(crypto_sign_final_verify) param(1, 2) any
#pragma flowcc for(crypto_sign_final_verify) param(3) plain
#pragma flowcc for(crypto_sign_final_verify) param(1) sodium_sign_open:integrity or untracked
#pragma flowcc for(crypto_sign_final_verify) ensures(1) plain
/* (sig, siglen_p, m, mlen, sk) */
#pragma flowcc for(crypto_sign_ed25519_detached) param(3, 4, 5) any
#pragma flowcc for(crypto_sign_ed25519_detached) fills(1, 2)
/* (sig, m, mlen, pk) */
#pragma flowcc for(crypto_sign_ed25519_verify_detached) param(1, 2, 3) any
#pragma flowcc for(crypto_sign_ed25519_verify_detached) param(4) plain
/* (curve25519_pk, ed25519_pk) */
#pragma flowcc for(crypto_sign_ed25519_pk_to_curve25519) param(2) plain
#pragma flowcc for(crypto_sign_ed25519_pk_to_curve25519) fills(1)
/* (pk, sk) */
#pragma flowcc for(crypto_sign_ed25519_sk_to_pk) param(2) any
#pragma flowcc for(crypto_sign_ed25519_sk_to_pk) fills(1)
/* (sig, siglen_p, m, mlen, sk) */
#pragma flowcc for(crypto_sign_detached) param(3, 4, 5) any
#pragma flowcc for(crypto_sign_detached) fills(1, 2)
/* (sig, m, mlen, pk) */
#pragma flowcc for(crypto_sign_verify_detached) param(1, 2, 3) any
#pragma flowcc for(crypto_sign_verify_detached) param(4) plain

/* Hashes */
/* (state, key, keylen, outlen) */
#pragma flowcc for(crypto_generichash_blake2b_init) param(1, 2, 3, 4) any
#pragma flowcc for(crypto_generichash_blake2b_init) ensures(1) sodium_generichash_open:integrity
/* (state, key, keylen, outlen, salt, personal) */
#pragma flowcc for(crypto_generichash_blake2b_init_salt_personal) param(1, 2, 3, 4) any
#pragma flowcc for(crypto_generichash_blake2b_init_salt_personal) param(5, 6) plain
#pragma flowcc for(crypto_generichash_blake2b_init_salt_personal) ensures(1) sodium_generichash_open:integrity
/* (state, key, keylen, outlen) */
#pragma flowcc for(crypto_generichash_init) param(1, 2, 3, 4) any
#pragma flowcc for(crypto_generichash_init) ensures(1) sodium_generichash_open:integrity
/* (state, in, inlen) */
#pragma flowcc for(crypto_generichash_blake2b_update) param(1, 2, 3) any
#pragma flowcc for(crypto_generichash_blake2b_update) param(1) sodium_generichash_open:integrity or untracked
#pragma flowcc for(crypto_generichash_update) param(1, 2, 3) any
#pragma flowcc for(crypto_generichash_update) param(1) sodium_generichash_open:integrity or untracked
/* (state, out, outlen) */
#pragma flowcc for(crypto_generichash_blake2b_final) param(1, 3) any
#pragma flowcc for(crypto_generichash_blake2b_final) fills(2)
#pragma flowcc for(crypto_generichash_blake2b_final) param(1) sodium_generichash_open:integrity or untracked
#pragma flowcc for(crypto_generichash_blake2b_final) ensures(1) plain
#pragma flowcc for(crypto_generichash_final) param(1, 3) any
#pragma flowcc for(crypto_generichash_final) fills(2)
#pragma flowcc for(crypto_generichash_final) param(1) sodium_generichash_open:integrity or untracked
#pragma flowcc for(crypto_generichash_final) ensures(1) plain
/* (state) */
#pragma flowcc for(crypto_hash_sha256_init) param(1) any
#pragma flowcc for(crypto_hash_sha256_init) ensures(1) sodium_sha256_open:integrity
/* (state, in, inlen) */
#pragma flowcc for(crypto_hash_sha256_update) param(1, 2, 3) any
#pragma flowcc for(crypto_hash_sha256_update) param(1) sodium_sha256_open:integrity or untracked
/* (state, out) */
#pragma flowcc for(crypto_hash_sha256_final) param(1) any
#pragma flowcc for(crypto_hash_sha256_final) fills(2)
#pragma flowcc for(crypto_hash_sha256_final) param(1) sodium_sha256_open:integrity or untracked
#pragma flowcc for(crypto_hash_sha256_final) ensures(1) plain
/* (state) */
#pragma flowcc for(crypto_hash_sha512_init) param(1) any
#pragma flowcc for(crypto_hash_sha512_init) ensures(1) sodium_sha512_open:integrity
/* (state, in, inlen) */
#pragma flowcc for(crypto_hash_sha512_update) param(1, 2, 3) any
#pragma flowcc for(crypto_hash_sha512_update) param(1) sodium_sha512_open:integrity or untracked
/* (state, out) */
#pragma flowcc for(crypto_hash_sha512_final) param(1) any
#pragma flowcc for(crypto_hash_sha512_final) fills(2)
#pragma flowcc for(crypto_hash_sha512_final) param(1) sodium_sha512_open:integrity or untracked
#pragma flowcc for(crypto_hash_sha512_final) ensures(1) plain
/* (out, in, inlen) */
#pragma flowcc for(crypto_hash_sha512) param(2, 3) any
#pragma flowcc for(crypto_hash_sha512) fills(1)
#pragma flowcc for(crypto_hash_sha256) param(2, 3) any
#pragma flowcc for(crypto_hash_sha256) fills(1)
/* (out, outlen, in, inlen, key, keylen) */
#pragma flowcc for(crypto_generichash_blake2b) param(2, 3, 4, 5, 6) any
#pragma flowcc for(crypto_generichash_blake2b) fills(1)
/* (out, outlen, in, inlen, key, keylen, salt, personal) */
#pragma flowcc for(crypto_generichash_blake2b_salt_personal) param(2, 3, 4, 5, 6) any
#pragma flowcc for(crypto_generichash_blake2b_salt_personal) param(7, 8) plain
#pragma flowcc for(crypto_generichash_blake2b_salt_personal) fills(1)
/* (out, outlen, in, inlen, key, keylen) */
#pragma flowcc for(crypto_generichash) param(2, 3, 4, 5, 6) any
#pragma flowcc for(crypto_generichash) fills(1)
/* (out, in, inlen) */
#pragma flowcc for(crypto_hash) param(2, 3) any
#pragma flowcc for(crypto_hash) fills(1)
/* (out, in, inlen, k) */
#pragma flowcc for(crypto_shorthash_siphash24) param(2, 3, 4) any
#pragma flowcc for(crypto_shorthash_siphash24) fills(1)
#pragma flowcc for(crypto_shorthash_siphashx24) param(2, 3, 4) any
#pragma flowcc for(crypto_shorthash_siphashx24) fills(1)
#pragma flowcc for(crypto_shorthash) param(2, 3, 4) any
#pragma flowcc for(crypto_shorthash) fills(1)

/* Authenticators */
/* (state, key, keylen) */
#pragma flowcc for(crypto_auth_hmacsha256_init) param(1, 2, 3) any
#pragma flowcc for(crypto_auth_hmacsha256_init) ensures(1) sodium_hmacsha256_open:integrity
/* (state, in, inlen) */
#pragma flowcc for(crypto_auth_hmacsha256_update) param(1, 2, 3) any
#pragma flowcc for(crypto_auth_hmacsha256_update) param(1) sodium_hmacsha256_open:integrity or untracked
/* (state, out) */
#pragma flowcc for(crypto_auth_hmacsha256_final) param(1) any
#pragma flowcc for(crypto_auth_hmacsha256_final) fills(2)
#pragma flowcc for(crypto_auth_hmacsha256_final) param(1) sodium_hmacsha256_open:integrity or untracked
#pragma flowcc for(crypto_auth_hmacsha256_final) ensures(1) plain
#pragma flowcc for(crypto_auth_hmacsha256_final) tag(2)
/* (state, key, keylen) */
#pragma flowcc for(crypto_auth_hmacsha512_init) param(1, 2, 3) any
#pragma flowcc for(crypto_auth_hmacsha512_init) ensures(1) sodium_hmacsha512_open:integrity
#pragma flowcc for(crypto_auth_hmacsha512256_init) param(1, 2, 3) any
#pragma flowcc for(crypto_auth_hmacsha512256_init) ensures(1) sodium_hmacsha512_open:integrity
/* (state, in, inlen) */
#pragma flowcc for(crypto_auth_hmacsha512_update) param(1, 2, 3) any
#pragma flowcc for(crypto_auth_hmacsha512_update) param(1) sodium_hmacsha512_open:integrity or untracked
#pragma flowcc for(crypto_auth_hmacsha512256_update) param(1, 2, 3) any
#pragma flowcc for(crypto_auth_hmacsha512256_update) param(1) sodium_hmacsha512_open:integrity or untracked
/* (state, out) */
#pragma flowcc for(crypto_auth_hmacsha512_final) param(1) any
#pragma flowcc for(crypto_auth_hmacsha512_final) fills(2)
#pragma flowcc for(crypto_auth_hmacsha512_final) param(1) sodium_hmacsha512_open:integrity or untracked
#pragma flowcc for(crypto_auth_hmacsha512_final) ensures(1) plain
#pragma flowcc for(crypto_auth_hmacsha512_final) tag(2)
#pragma flowcc for(crypto_auth_hmacsha512256_final) param(1) any
#pragma flowcc for(crypto_auth_hmacsha512256_final) fills(2)
#pragma flowcc for(crypto_auth_hmacsha512256_final) param(1) sodium_hmacsha512_open:integrity or untracked
#pragma flowcc for(crypto_auth_hmacsha512256_final) ensures(1) plain
#pragma flowcc for(crypto_auth_hmacsha512256_final) tag(2)
/* (state, key) */
#pragma flowcc for(crypto_onetimeauth_poly1305_init) param(1, 2) any
#pragma flowcc for(crypto_onetimeauth_poly1305_init) ensures(1) sodium_onetimeauth_open:integrity
#pragma flowcc for(crypto_onetimeauth_init) param(1, 2) any
#pragma flowcc for(crypto_onetimeauth_init) ensures(1) sodium_onetimeauth_open:integrity
/* (state, in, inlen) */
#pragma flowcc for(crypto_onetimeauth_poly1305_update) param(1, 2, 3) any
#pragma flowcc for(crypto_onetimeauth_poly1305_update) param(1) sodium_onetimeauth_open:integrity or untracked
#pragma flowcc for(crypto_onetimeauth_update) param(1, 2, 3) any
#pragma flowcc for(crypto_onetimeauth_update) param(1) sodium_onetimeauth_open:integrity or untracked
/* (state, out) */
#pragma flowcc for(crypto_onetimeauth_poly1305_final) param(1) any
#pragma flowcc for(crypto_onetimeauth_poly1305_final) fills(2)
#pragma flowcc for(crypto_onetimeauth_poly1305_final) param(1) sodium_onetimeauth_open:integrity or untracked
#pragma flowcc for(crypto_onetimeauth_poly1305_final) ensures(1) plain
#pragma flowcc for(crypto_onetimeauth_poly1305_final) tag(2)
#pragma flowcc for(crypto_onetimeauth_final) param(1) any
#pragma flowcc for(crypto_onetimeauth_final) fills(2)
#pragma flowcc for(crypto_onetimeauth_final) param(1) sodium_onetimeauth_open:integrity or untracked
#pragma flowcc for(crypto_onetimeauth_final) ensures(1) plain
#pragma flowcc for(crypto_onetimeauth_final) tag(2)
/* (out, in, inlen, k) */
#pragma flowcc for(crypto_auth_hmacsha512) param(2, 3, 4) any
#pragma flowcc for(crypto_auth_hmacsha512) fills(1)
#pragma flowcc for(crypto_auth_hmacsha512) tag(1)
/* (h, in, inlen, k) */
#pragma flowcc for(crypto_auth_hmacsha512_verify) param(1, 2, 3, 4) any
/* (out, in, inlen, k) */
#pragma flowcc for(crypto_auth_hmacsha512256) param(2, 3, 4) any
#pragma flowcc for(crypto_auth_hmacsha512256) fills(1)
#pragma flowcc for(crypto_auth_hmacsha512256) tag(1)
/* (h, in, inlen, k) */
#pragma flowcc for(crypto_auth_hmacsha512256_verify) param(1, 2, 3, 4) any
/* (out, in, inlen, k) */
#pragma flowcc for(crypto_auth) param(2, 3, 4) any
#pragma flowcc for(crypto_auth) fills(1)
#pragma flowcc for(crypto_auth) tag(1)
/* (h, in, inlen, k) */
#pragma flowcc for(crypto_auth_verify) param(1, 2, 3, 4) any
/* (out, in, inlen, k) */
#pragma flowcc for(crypto_auth_hmacsha256) param(2, 3, 4) any
#pragma flowcc for(crypto_auth_hmacsha256) fills(1)
#pragma flowcc for(crypto_auth_hmacsha256) tag(1)
/* (h, in, inlen, k) */
#pragma flowcc for(crypto_auth_hmacsha256_verify) param(1, 2, 3, 4) any
/* (out, in, inlen, k) */
#pragma flowcc for(crypto_onetimeauth_poly1305) param(2, 3, 4) any
#pragma flowcc for(crypto_onetimeauth_poly1305) fills(1)
#pragma flowcc for(crypto_onetimeauth_poly1305) tag(1)
/* (h, in, inlen, k) */
#pragma flowcc for(crypto_onetimeauth_poly1305_verify) param(1, 2, 3, 4) any
/* (out, in, inlen, k) */
#pragma flowcc for(crypto_onetimeauth) param(2, 3, 4) any
#pragma flowcc for(crypto_onetimeauth) fills(1)
#pragma flowcc for(crypto_onetimeauth) tag(1)
/* (h, in, inlen, k) */
#pragma flowcc for(crypto_onetimeauth_verify) param(1, 2, 3, 4) any

/* Password hashing. The result may be a key or a verifier to store. */
/* (out, outlen, passwd, passwdlen, salt, opslimit, memlimit, alg) */
#pragma flowcc for(crypto_pwhash_argon2i) param(2, 3, 4, 6, 7, 8) any
#pragma flowcc for(crypto_pwhash_argon2i) param(5) plain
#pragma flowcc for(crypto_pwhash_argon2i) fills(1)
/* (out, passwd, passwdlen, opslimit, memlimit) */
#pragma flowcc for(crypto_pwhash_argon2i_str) param(2, 3, 4, 5) any
#pragma flowcc for(crypto_pwhash_argon2i_str) fills(1)
/* (str, passwd, passwdlen) */
#pragma flowcc for(crypto_pwhash_argon2i_str_verify) param(1, 2, 3) any
/* (str, opslimit, memlimit) */
#pragma flowcc for(crypto_pwhash_argon2i_str_needs_rehash) param(1, 2, 3) any
/* (out, outlen, passwd, passwdlen, salt, opslimit, memlimit, alg) */
#pragma flowcc for(crypto_pwhash_argon2id) param(2, 3, 4, 6, 7, 8) any
#pragma flowcc for(crypto_pwhash_argon2id) param(5) plain
#pragma flowcc for(crypto_pwhash_argon2id) fills(1)
/* (out, passwd, passwdlen, opslimit, memlimit) */
#pragma flowcc for(crypto_pwhash_argon2id_str) param(2, 3, 4, 5) any
#pragma flowcc for(crypto_pwhash_argon2id_str) fills(1)
/* (str, passwd, passwdlen) */
#pragma flowcc for(crypto_pwhash_argon2id_str_verify) param(1, 2, 3) any
/* (str, opslimit, memlimit) */
#pragma flowcc for(crypto_pwhash_argon2id_str_needs_rehash) param(1, 2, 3) any
/* (out, outlen, passwd, passwdlen, salt, opslimit, memlimit, alg) */
#pragma flowcc for(crypto_pwhash) param(2, 3, 4, 6, 7, 8) any
#pragma flowcc for(crypto_pwhash) param(5) plain
#pragma flowcc for(crypto_pwhash) fills(1)
/* (out, passwd, passwdlen, opslimit, memlimit) */
#pragma flowcc for(crypto_pwhash_str) param(2, 3, 4, 5) any
#pragma flowcc for(crypto_pwhash_str) fills(1)
/* (out, passwd, passwdlen, opslimit, memlimit, alg) */
#pragma flowcc for(crypto_pwhash_str_alg) param(2, 3, 4, 5, 6) any
#pragma flowcc for(crypto_pwhash_str_alg) fills(1)
/* (str, passwd, passwdlen) */
#pragma flowcc for(crypto_pwhash_str_verify) param(1, 2, 3) any
/* (str, opslimit, memlimit) */
#pragma flowcc for(crypto_pwhash_str_needs_rehash) param(1, 2, 3) any
/* (out, outlen, passwd, passwdlen, salt, opslimit, memlimit) */
#pragma flowcc for(crypto_pwhash_scryptsalsa208sha256) param(2, 3, 4, 6, 7) any
#pragma flowcc for(crypto_pwhash_scryptsalsa208sha256) param(5) plain
#pragma flowcc for(crypto_pwhash_scryptsalsa208sha256) fills(1)
/* (out, passwd, passwdlen, opslimit, memlimit) */
#pragma flowcc for(crypto_pwhash_scryptsalsa208sha256_str) param(2, 3, 4, 5) any
#pragma flowcc for(crypto_pwhash_scryptsalsa208sha256_str) fills(1)
/* (str, passwd, passwdlen) */
#pragma flowcc for(crypto_pwhash_scryptsalsa208sha256_str_verify) param(1, 2, 3) any
/* (passwd, passwdlen, salt, saltlen, N, r, p, buf, buflen) */
#pragma flowcc for(crypto_pwhash_scryptsalsa208sha256_ll) param(1, 2, 4, 5, 6, 7, 9) any
#pragma flowcc for(crypto_pwhash_scryptsalsa208sha256_ll) param(3) plain
#pragma flowcc for(crypto_pwhash_scryptsalsa208sha256_ll) fills(8)
/* (str, opslimit, memlimit) */
#pragma flowcc for(crypto_pwhash_scryptsalsa208sha256_str_needs_rehash) param(1, 2, 3) any

/* Points and scalars. A product may be public, as a public key is. */
/* (q, n) */
#pragma flowcc for(crypto_scalarmult_curve25519_base) param(2) any
#pragma flowcc for(crypto_scalarmult_curve25519_base) fills(1)
#pragma flowcc for(crypto_scalarmult_base) param(2) any
#pragma flowcc for(crypto_scalarmult_base) fills(1)
/* (q, n, p) */
#pragma flowcc for(crypto_scalarmult_ed25519) param(2, 3) any
#pragma flowcc for(crypto_scalarmult_ed25519) fills(1)
#pragma flowcc for(crypto_scalarmult_ed25519_noclamp) param(2, 3) any
#pragma flowcc for(crypto_scalarmult_ed25519_noclamp) fills(1)
/* (q, n) */
#pragma flowcc for(crypto_scalarmult_ed25519_base) param(2) any
#pragma flowcc for(crypto_scalarmult_ed25519_base) fills(1)
#pragma flowcc for(crypto_scalarmult_ed25519_base_noclamp) param(2) any
#pragma flowcc for(crypto_scalarmult_ed25519_base_noclamp) fills(1)
/* (q, n, p) */
#pragma flowcc for(crypto_scalarmult_ristretto255) param(2, 3) any
#pragma flowcc for(crypto_scalarmult_ristretto255) fills(1)
/* (q, n) */
#pragma flowcc for(crypto_scalarmult_ristretto255_base) param(2) any
#pragma flowcc for(crypto_scalarmult_ristretto255_base) fills(1)
/* (p) */
#pragma flowcc for(crypto_core_ed25519_is_valid_point) param(1) any
#pragma flowcc for(crypto_core_ristretto255_is_valid_point) param(1) any
/* (r, p, q) */
#pragma flowcc for(crypto_core_ed25519_add) flow(2, 3 -> 1)
#pragma flowcc for(crypto_core_ed25519_sub) flow(2, 3 -> 1)
/* (z, x, y) */
#pragma flowcc for(crypto_core_ed25519_scalar_add) flow(2, 3 -> 1)
#pragma flowcc for(crypto_core_ed25519_scalar_sub) flow(2, 3 -> 1)
#pragma flowcc for(crypto_core_ed25519_scalar_mul) flow(2, 3 -> 1)
/* (r, p, q) */
#pragma flowcc for(crypto_core_ristretto255_add) flow(2, 3 -> 1)
#pragma flowcc for(crypto_core_ristretto255_sub) flow(2, 3 -> 1)
/* (z, x, y) */
#pragma flowcc for(crypto_core_ristretto255_scalar_add) flow(2, 3 -> 1)
#pragma flowcc for(crypto_core_ristretto255_scalar_sub) flow(2, 3 -> 1)
#pragma flowcc for(crypto_core_ristretto255_scalar_mul) flow(2, 3 -> 1)
/* (p, r) */
#pragma flowcc for(crypto_core_ed25519_from_uniform) flow(2 -> 1)
/* (p, h) */
#pragma flowcc for(crypto_core_ed25519_from_hash) flow(2 -> 1)
/* (recip, s) */
#pragma flowcc for(crypto_core_ed25519_scalar_invert) flow(2 -> 1)
/* (neg, s) */
#pragma flowcc for(crypto_core_ed25519_scalar_negate) flow(2 -> 1)
/* (comp, s) */
#pragma flowcc for(crypto_core_ed25519_scalar_complement) flow(2 -> 1)
/* (r, s) */
#pragma flowcc for(crypto_core_ed25519_scalar_reduce) flow(2 -> 1)
/* (p, r) */
#pragma flowcc for(crypto_core_ristretto255_from_hash) flow(2 -> 1)
/* (recip, s) */
#pragma flowcc for(crypto_core_ristretto255_scalar_invert) flow(2 -> 1)
/* (neg, s) */
#pragma flowcc for(crypto_core_ristretto255_scalar_negate) flow(2 -> 1)
/* (comp, s) */
#pragma flowcc for(crypto_core_ristretto255_scalar_complement) flow(2 -> 1)
/* (r, s) */
#pragma flowcc for(crypto_core_ristretto255_scalar_reduce) flow(2 -> 1)

/* Constant-time comparisons are trusted with their verdict. */
/* (x, y) */
#pragma flowcc for(crypto_verify_16) param(1, 2) any
#pragma flowcc for(crypto_verify_32) param(1, 2) any
#pragma flowcc for(crypto_verify_64) param(1, 2) any
/* (b1_, b2_, len) */
#pragma flowcc for(sodium_memcmp) param(1, 2, 3) any
#pragma flowcc for(sodium_compare) param(1, 2, 3) any
/* (n, nlen) */
#pragma flowcc for(sodium_is_zero) param(1, 2) any

/* Random bytes */
/* (buf, size) */
#pragma flowcc for(randombytes_buf) param(2) any
#pragma flowcc for(randombytes_buf) fills(1)
/* (buf, size, seed) */
#pragma flowcc for(randombytes_buf_deterministic) param(2, 3) any
#pragma flowcc for(randombytes_buf_deterministic) fills(1)
/* (buf, buf_len) */
#pragma flowcc for(randombytes) param(2) any
#pragma flowcc for(randombytes) fills(1)
/* (upper_bound) */
#pragma flowcc for(randombytes_uniform) flow(1 -> return)

/* Memory */
/* (pnt, len) */
#pragma flowcc for(sodium_memzero) wipe(2 -> 1)
#pragma flowcc for(sodium_memzero) varies(2)
/* (size) */
#pragma flowcc for(sodium_malloc) param(1) any
/* (addr, len) */
#pragma flowcc for(sodium_mlock) param(1, 2) any
#pragma flowcc for(sodium_munlock) param(1, 2) any
/* (count, size) */
#pragma flowcc for(sodium_allocarray) param(1, 2) any
/* (ptr) */
#pragma flowcc for(sodium_free) param(1) any
#pragma flowcc for(sodium_mprotect_noaccess) param(1) any
#pragma flowcc for(sodium_mprotect_readonly) param(1) any
#pragma flowcc for(sodium_mprotect_readwrite) param(1) any

/* Arithmetic, padding and encodings hide nothing. */
/* (n, nlen) */
#pragma flowcc for(sodium_increment) flow(2 -> 1)
/* (a, b, len) */
#pragma flowcc for(sodium_add) flow(2, 3 -> 1)
#pragma flowcc for(sodium_sub) flow(2, 3 -> 1)
/* (padded_buflen_p, buf, unpadded_buflen, blocksize, max_buflen) */
#pragma flowcc for(sodium_pad) param(2, 3, 4, 5) any
#pragma flowcc for(sodium_pad) fills(1)
/* (unpadded_buflen_p, buf, padded_buflen, blocksize) */
#pragma flowcc for(sodium_unpad) param(2, 3, 4) any
#pragma flowcc for(sodium_unpad) fills(1)
/* (bin_len, variant) */
#pragma flowcc for(sodium_base64_encoded_len) param(2) any
#pragma flowcc for(sodium_base64_encoded_len) flow(1 -> return)
/* (hex, hex_maxlen, bin, bin_len) */
#pragma flowcc for(sodium_bin2hex) param(2) any
#pragma flowcc for(sodium_bin2hex) flow(3, 4 -> 1)
#pragma flowcc for(sodium_bin2hex) flow(1 -> return)
#pragma flowcc for(sodium_bin2hex) points(1)
/* (b64, b64_maxlen, bin, bin_len, variant) */
#pragma flowcc for(sodium_bin2base64) param(2, 5) any
#pragma flowcc for(sodium_bin2base64) flow(3, 4 -> 1)
#pragma flowcc for(sodium_bin2base64) flow(1 -> return)
#pragma flowcc for(sodium_bin2base64) points(1)
/* (bin, bin_maxlen, hex, hex_len, ignore, bin_len, hex_end) */
#pragma flowcc for(sodium_hex2bin) param(2) any
#pragma flowcc for(sodium_hex2bin) param(5) plain
#pragma flowcc for(sodium_hex2bin) fills(6)
#pragma flowcc for(sodium_hex2bin) flow(3, 4 -> 1)
#pragma flowcc for(sodium_hex2bin) flow(3 -> 7)
/* (bin, bin_maxlen, b64, b64_len, ignore, bin_len, b64_end, variant) */
#pragma flowcc for(sodium_base642bin) param(2, 8) any
#pragma flowcc for(sodium_base642bin) param(5) plain
#pragma flowcc for(sodium_base642bin) fills(6)
#pragma flowcc for(sodium_base642bin) flow(3, 4 -> 1)
#pragma flowcc for(sodium_base642bin) flow(3 -> 7)

/* [program] The lines from here on hold under the option program.

   A raw key has the secrecy of its password. */
#pragma flowcc for(crypto_pwhash) derive(3 -> 1)
#pragma flowcc for(crypto_pwhash_argon2i) derive(3 -> 1)
#pragma flowcc for(crypto_pwhash_argon2id) derive(3 -> 1)
#pragma flowcc for(crypto_pwhash_scryptsalsa208sha256) derive(3 -> 1)
#pragma flowcc for(crypto_pwhash_scryptsalsa208sha256_ll) derive(1 -> 8)

/* Validators. Those of messages fail with -1 and nothing else, so a test for that is as good as one for 0. */
#pragma flowcc for(crypto_sign_verify_detached) ensures(2) sodium_verified:integrity when(return != -1)
#pragma flowcc for(crypto_sign_ed25519_verify_detached) ensures(2) sodium_verified:integrity when(return != -1)
#pragma flowcc for(crypto_auth_verify) ensures(2) sodium_verified:integrity when(return != -1)
#pragma flowcc for(crypto_auth_hmacsha256_verify) ensures(2) sodium_verified:integrity when(return != -1)
#pragma flowcc for(crypto_auth_hmacsha512_verify) ensures(2) sodium_verified:integrity when(return != -1)
#pragma flowcc for(crypto_auth_hmacsha512256_verify) ensures(2) sodium_verified:integrity when(return != -1)
#pragma flowcc for(crypto_onetimeauth_verify) ensures(2) sodium_verified:integrity when(return != -1)
#pragma flowcc for(crypto_onetimeauth_poly1305_verify) ensures(2) sodium_verified:integrity when(return != -1)
#pragma flowcc for(crypto_core_ed25519_is_valid_point) ensures(1) sodium_valid_point:integrity when(return != 0)
#pragma flowcc for(crypto_core_ristretto255_is_valid_point) ensures(1) sodium_valid_point:integrity when(return != 0)
#pragma flowcc for(crypto_scalarmult_ed25519) param(3) sodium_valid_point:integrity or untracked
#pragma flowcc for(crypto_scalarmult_ed25519_noclamp) param(3) sodium_valid_point:integrity or untracked
#pragma flowcc for(crypto_scalarmult_ristretto255) param(3) sodium_valid_point:integrity or untracked

/* Verifications */
#pragma flowcc for(crypto_aead_aes256gcm_decrypt) verifies(return != -1)
#pragma flowcc for(crypto_aead_aes256gcm_decrypt_afternm) verifies(return != -1)
#pragma flowcc for(crypto_aead_aes256gcm_decrypt_detached) verifies(return != -1)
#pragma flowcc for(crypto_aead_aes256gcm_decrypt_detached_afternm) verifies(return != -1)
#pragma flowcc for(crypto_aead_chacha20poly1305_decrypt) verifies(return != -1)
#pragma flowcc for(crypto_aead_chacha20poly1305_decrypt_detached) verifies(return != -1)
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_decrypt) verifies(return != -1)
#pragma flowcc for(crypto_aead_chacha20poly1305_ietf_decrypt_detached) verifies(return != -1)
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_decrypt) verifies(return != -1)
#pragma flowcc for(crypto_aead_xchacha20poly1305_ietf_decrypt_detached) verifies(return != -1)
#pragma flowcc for(crypto_auth_hmacsha256_verify) verifies(return != -1)
#pragma flowcc for(crypto_auth_hmacsha512256_verify) verifies(return != -1)
#pragma flowcc for(crypto_auth_hmacsha512_verify) verifies(return != -1)
#pragma flowcc for(crypto_auth_verify) verifies(return != -1)
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_detached) verifies(return != -1)
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_detached_afternm) verifies(return != -1)
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_easy) verifies(return != -1)
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_open_easy_afternm) verifies(return != -1)
#pragma flowcc for(crypto_box_curve25519xchacha20poly1305_seal_open) verifies(return != -1)
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_open) verifies(return != -1)
#pragma flowcc for(crypto_box_curve25519xsalsa20poly1305_open_afternm) verifies(return != -1)
#pragma flowcc for(crypto_box_open) verifies(return != -1)
#pragma flowcc for(crypto_box_open_afternm) verifies(return != -1)
#pragma flowcc for(crypto_box_open_detached) verifies(return != -1)
#pragma flowcc for(crypto_box_open_detached_afternm) verifies(return != -1)
#pragma flowcc for(crypto_box_open_easy) verifies(return != -1)
#pragma flowcc for(crypto_box_open_easy_afternm) verifies(return != -1)
#pragma flowcc for(crypto_box_seal_open) verifies(return != -1)
#pragma flowcc for(crypto_onetimeauth_poly1305_verify) verifies(return != -1)
#pragma flowcc for(crypto_onetimeauth_verify) verifies(return != -1)
#pragma flowcc for(crypto_pwhash_argon2i_str_verify) verifies(return != -1)
#pragma flowcc for(crypto_pwhash_argon2id_str_verify) verifies(return != -1)
#pragma flowcc for(crypto_pwhash_scryptsalsa208sha256_str_verify) verifies(return != -1)
#pragma flowcc for(crypto_pwhash_str_verify) verifies(return != -1)
#pragma flowcc for(crypto_secretbox_open) verifies(return != -1)
#pragma flowcc for(crypto_secretbox_open_detached) verifies(return != -1)
#pragma flowcc for(crypto_secretbox_open_easy) verifies(return != -1)
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_open_detached) verifies(return != -1)
#pragma flowcc for(crypto_secretbox_xchacha20poly1305_open_easy) verifies(return != -1)
#pragma flowcc for(crypto_secretbox_xsalsa20poly1305_open) verifies(return != -1)
#pragma flowcc for(crypto_secretstream_xchacha20poly1305_pull) verifies(return != -1)
#pragma flowcc for(crypto_sign_ed25519_open) verifies(return != -1)
#pragma flowcc for(crypto_sign_ed25519_verify_detached) verifies(return != -1)
#pragma flowcc for(crypto_sign_ed25519ph_final_verify) verifies(return != -1)
#pragma flowcc for(crypto_sign_final_verify) verifies(return != -1)
#pragma flowcc for(crypto_sign_open) verifies(return != -1)
#pragma flowcc for(crypto_sign_verify_detached) verifies(return != -1)
