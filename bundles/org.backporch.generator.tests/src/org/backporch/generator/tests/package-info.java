/** Tests of generated simulators against the reference evaluator. */
package org.backporch.generator.tests;
