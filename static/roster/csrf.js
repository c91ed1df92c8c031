// Signing in again in another tab changes the token, so it is read each time.

export function csrfHeaders() {
  const token = document.cookie.match(/(?:^|; )(?:__Host-)?csrftoken=([^;]*)/)?.[1] ?? "";
  return { "X-CSRFToken": token };
}
