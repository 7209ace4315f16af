// tsyringe throws as it loads unless this polyfill has run. Vite runs a CommonJS import only with the body of the
// importing module, after all its ES imports, so the polyfill needs a module of its own to come first.
import 'reflect-metadata/lite';
