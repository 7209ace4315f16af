#!/usr/bin/env node
import '#drsub';
