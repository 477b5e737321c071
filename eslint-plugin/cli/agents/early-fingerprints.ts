/**
 * The fingerprint of every skill file from the builds that recorded only exact hashes. Without these, such a file would
 * pass for the user's own once it was formatted. tests/agents/fixtures holds the files, and the list never grows.
 */
export const EARLY_FINGERPRINTS: ReadonlySet<string> = new Set(
  `
  047d3a8555d02e3c 05b373c10e6f16e3 0b0f666613e6c3ee 1507b2356e926f1e 1741f61033dfd0c5 17d483d7f3bafe1f
  22d69074c6ce7cf0 25c5cc9c5dd6cb74 2835d4ff62731788 29e2e97fd129490c 42f2d54586e21630 446f24c13e619807
  45eb5441ffbea039 45fce29273dc8503 4ac0326b3108c8ea 4e0b8b7c0ff5d6c3 5141953ef048c5ef 55abfcb9cae60484
  583b267d6a3cfe86 5ca298ad79cda9a8 65198068eb9f37f5 66747bf70167b784 68668dae21f9ec50 703cc644cf148596
  748d1423ff23292a 811b8ee3b4cf1d5e 81d9dff9e585fdaf 8595c92dde36c803 8be3df4b2c116045 8c8277e933406206
  92231c65bc14ec84 931b686a62dc90da 952a7e7c34b334d0 99d1ecbfb0e2fe3a 9d7cf22765c8731d ab00b9823792be04
  abd30104c9ddca60 b170037e428fdde0 b1bbbd6536795a93 b655bb9bfb160ab9 c66aa3340f83d534 c72001abbdb36626
  c83cb5e2b8501951 c846461adffa559c ca55a370df3941ba cb4ed1bcfb45131d cc18d86fb1e71e58 ce8cc38c93361b91
  d0f11856d6db8f95 d49238bf8d9b358c d74b138a5f59e4cd d945cffab46ee6ce dc2c08c604e0f795 e178290db7914c26
  e4c85edce0e031fe e5b679aeaabf1d81 f2e18bfea7f433b8 f61de7c0ed00514d f67fd017393f01cb
`
    .trim()
    .split(/\s+/),
)
