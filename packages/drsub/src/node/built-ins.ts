import type { Plugins } from '@drsub/core';
import { builtIns, type BuiltIn } from '../built-ins.ts';
import { fileReaders, type FileReader } from './files.ts';

export const nodeBuiltIns: Plugins = [builtIns, fileReaders];

export type NodeBuiltIn = BuiltIn | FileReader;
