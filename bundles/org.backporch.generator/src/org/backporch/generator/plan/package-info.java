/** Orders a circuit into the steps of a simulator. */
package org.backporch.generator.plan;
