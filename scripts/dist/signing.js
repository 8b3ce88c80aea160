const SIGNING_VARIABLE = /^(CSC_|WIN_CSC_|APPLE_)/;

/** electron-builder signs with the certificate in CSC_LINK. Without one, a Mac app is signed ad hoc. */
export function signingConfig(env = process.env) {
  // GitHub passes a secret that is not set as an empty variable, which electron-builder would try to use.
  for (const [name, value] of Object.entries(env))
    if (SIGNING_VARIABLE.test(name) && !value) delete env[name];
  // Unless told so, it would not sign at all, and Apple silicon calls an unsigned app damaged.
  return env.CSC_LINK || env.CSC_NAME ? {} : { mac: { identity: '-', notarize: false } };
}
