import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { invalid } from "../engine/errors";
import { MB } from "../formats/file";
import { EXIT } from "./exit";
import { readBytes } from "./io";
import { ADDIN_FOLDER, hostFiles, PLAYGROUND_FOLDER } from "./webFiles";

interface ServeFlags {
  readonly port: string;
  readonly cert?: string;
  readonly key?: string;
  readonly sheets?: string[];
}

const LOOPBACK = "127.0.0.1";
/** Another name that resolves to loopback could be a foreign page's way to the company's sheets. */
const OWN_HOST = /^(localhost|127\.0\.0\.1)(:\d+)?$/;

export async function serve({ port, cert, key, sheets }: ServeFlags): Promise<number> {
  if (!/^\d{1,5}$/.test(port) || +port > 65_535)
    throw invalid("--port muss eine Zahl von 0 bis 65535 sein.");
  if (!cert !== !key) throw invalid("Für HTTPS gehören --cert und --key zusammen.");
  const tls =
    cert && key
      ? { cert: Buffer.from(readBytes(cert, MB)), key: Buffer.from(readBytes(key, MB)) }
      : undefined;
  const server = tls ? https.createServer(tls) : http.createServer();
  await once(server.listen(+port, LOOPBACK), "listening").catch((error: NodeJS.ErrnoException) => {
    throw invalid(
      `Port ${port} ist ${error.code === "EADDRINUSE" ? "belegt" : "nicht erlaubt"}. Wählen Sie mit --port einen anderen.`,
    );
  });
  const base = new URL(
    `${tls ? "https" : "http"}://localhost:${(server.address() as AddressInfo).port}/`,
  );
  server.unref();
  const own = new Map(Object.entries(hostFiles(base, sheets)));
  const [addin, playground] = [
    sirv(ADDIN_FOLDER, { dev: true, etag: true }),
    sirv(PLAYGROUND_FOLDER, { dev: true, etag: true }),
  ];
  server.ref().on("request", (request: http.IncomingMessage, response: http.ServerResponse) => {
    const name = (request.url ?? "").slice(1).replace(/\?.*/, "");
    response.setHeader("X-Content-Type-Options", "nosniff");
    // Excel on the web fetches the functions' metadata from its own origin.
    if (name === "functions.json") response.setHeader("Access-Control-Allow-Origin", "*");
    if (!OWN_HOST.test(request.headers.host ?? "")) response.writeHead(403).end();
    else if (own.has(name))
      response
        .writeHead(200, { "Content-Type": `application/${name.split(".")[1]}; charset=utf-8` })
        .end(own.get(name));
    else addin(request, response, () => playground(request, response));
  });
  console.log(`Spielwiese: ${base.href}`);
  console.log(
    `Manifest:   ${base.href}manifest.xml${tls ? "" : " (Excel verlangt HTTPS: --cert und --key)"}`,
  );
  console.log("Beenden mit Strg+C.");
  return EXIT.ok;
}
