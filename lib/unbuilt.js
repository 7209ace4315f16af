// Every entry point and command leads here until drsub is built. A `throw` would come too late, since Node first
// complains of the names that this file lacks. An import that cannot be found fails sooner, in bundlers too.
import '\n\
  drsub is not built, because its build script was not run. Type the line that fits:\n\
    installed from git with npm:    npm ci --ignore-scripts=false\n\
    installed from git with pnpm:   pnpm install --force --ignore-scripts=false\n\
    linked to a clone:              npm run setup, in the clone\n\
    installed from a tarball:       npm pack --ignore-scripts=false, in the clone, and install the new tarball\n\
';
