const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlPlugin = require("html-webpack-plugin");
const { LicenseWebpackPlugin } = require("license-webpack-plugin");
const CssPlugin = require("mini-css-extract-plugin");
const { require: requireTypeScript } = require("tsx/cjs/api");

const { functionsMetadata } = requireTypeScript("./src/functions/metadata.ts", __filename);

const TARGET = "es2020";

/** Fluent UI adds empty style elements and fills them through the CSSOM. This is the empty text. */
const EMPTY_STYLE = "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='";

/** With `connect-src 'self'` and no frames or forms, no user data can leave the machine. */
const policy = (script, style) =>
  `default-src 'none'; script-src 'self'${script}; style-src 'self' ${style}; ` +
  "img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'";

function bundle({ name, entry, page, pagePolicy, files = [] }) {
  return {
    name,
    mode: "production",
    context: __dirname,
    entry,
    output: {
      path: path.join(__dirname, "dist", name),
      chunkFilename: "[name].[contenthash:8].js",
      publicPath: "",
      clean: true,
    },
    cache: {
      type: "filesystem",
      cacheDirectory: path.join(__dirname, ".cache/webpack"),
      buildDependencies: { config: [__filename] },
    },
    // unpdf looks for this package only under Node.
    resolve: { extensions: [".ts", ".tsx", ".js"], alias: { "pdfjs-dist/package.json": false } },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: TARGET } },
        { test: /\.css$/, use: [CssPlugin.loader, "css-loader"], sideEffects: true },
      ],
    },
    optimization: {
      minimizer: [new EsbuildPlugin({ target: TARGET, css: true, legalComments: "none" })],
    },
    performance: false,
    // pdf.js has an import for Node that no browser reaches.
    ignoreWarnings: [{ module: /unpdf/ }],
    stats: "errors-warnings",
    plugins: [
      new CssPlugin(),
      new HtmlPlugin({
        template: page,
        filename: path.basename(page),
        templateParameters: { policy: pagePolicy },
        scriptLoading: "blocking",
        inject: "body",
        minify: false,
      }),
      new CopyPlugin({ patterns: [{ from: "assets", info: { minimized: true } }, ...files] }),
      new LicenseWebpackPlugin({
        perChunkOutput: false,
        outputFilename: "third-party-licenses.txt",
        unacceptableLicenseTest: (license) => /GPL/i.test(license),
        stats: { warnings: false, errors: true },
      }),
    ],
  };
}

module.exports = [
  bundle({
    name: "addin",
    entry: { functions: "./src/addin/main.ts" },
    page: "src/addin/taskpane.html",
    // office.js comes from the first host, and on the web loads MicrosoftAjax.js from the second.
    pagePolicy: policy(
      " https://appsforoffice.microsoft.com https://ajax.aspnetcdn.com",
      EMPTY_STYLE,
    ),
    files: [
      "manifest.xml",
      {
        from: "src/functions/metadata.ts",
        to: "functions.json",
        transform: () => JSON.stringify(functionsMetadata(), null, 2),
      },
    ],
  }),
  bundle({
    name: "playground",
    entry: { playground: "./src/playground/main.ts" },
    page: "src/playground/index.html",
    // The grid writes style elements of its own.
    pagePolicy: policy("", "'unsafe-inline'"),
  }),
];
