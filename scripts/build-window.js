export async function buildWindow() {}
