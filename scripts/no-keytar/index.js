const unavailable = () => Promise.reject(new Error("This project installs no system key store."));

module.exports = {
  getPassword: unavailable,
  setPassword: unavailable,
  deletePassword: unavailable,
  findPassword: unavailable,
  findCredentials: unavailable,
};
