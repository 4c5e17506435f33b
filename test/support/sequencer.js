const { default: Sequencer } = require("@jest/test-sequencer");

const PROJECTS = ["cli", "browser", "long"];
const rankOf = ({ context }) => {
  const rank = PROJECTS.indexOf(context.config.displayName.name);
  return rank < 0 ? PROJECTS.length : rank;
};

/**
 * Commands come first, because a worker with a grown heap is slow to start processes. Browser files
 * follow each other, so that each worker starts one browser. The short unit files come last, so that
 * the workers end together. Within a project, jest's order holds: the slowest first.
 */
module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => rankOf(a) - rankOf(b));
  }
};
